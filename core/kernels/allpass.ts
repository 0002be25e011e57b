import type { Samples } from '../stream/samples.js';

/** a_1 to a_N of y[n] = x[n − N] + Σ a_k·(x[n − N + k] − y[n − k]). With all of them 0 it is a delay. */
export type Section = readonly number[];

/** Sections in cascade. */
export type AllpassPath = readonly Section[];

export interface AllpassOptions {
  /** Either first-order sections, of which the first path has the most, or one section each, all of one order. */
  readonly paths: readonly AllpassPath[];
  /** How many such filters run side by side, and so share the cache. */
  readonly copies?: number;
}

/** Takes the next frames of the D ports, and fills `y` with those of the M paths. D divides M. */
export type AllpassKernel = (x: Samples, y: Samples) => void;

/** Smaller outputs become 0. A response would otherwise die away into subnormal numbers, which are very slow. */
export const SILENCE = 2 ** -80;
