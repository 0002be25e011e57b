import type { Workspace } from '../memory/workspace.js';
import type { Samples, Shape } from '../stream/samples.js';
import * as reference from './reference/allpass.js';
import * as simd from './wasm/allpass.js';

/** a_1 to a_N of y[n] = x[n − N] + Σ a_k·(x[n − N + k] − y[n − k]). With all of them 0 it is a delay. */
export type Section = readonly number[];

/** Sections in a row. */
export type AllpassPath = readonly Section[];

export interface AllpassOptions {
  /** Either first-order sections, of which the first path has the most, or one section each, all of one order. */
  readonly paths: readonly AllpassPath[];
}

/** Takes the next frames of the D ports, and fills `y` with those of the M paths. D divides M. */
export type AllpassKernel = (x: Samples, y: Samples) => void;

/** Smaller outputs become 0. A response would otherwise die away into subnormal numbers, which are very slow. */
const SILENCE = 2 ** -80;

export function allpassKernel(options: AllpassOptions, ports: Shape, workspace: Workspace): AllpassKernel {
  return (workspace.backend === 'simd' ? simd : reference).allpassPaths(options, SILENCE, ports, workspace);
}
