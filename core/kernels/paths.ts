import type { Workspace } from '../memory/workspace.js';
import type { Samples, Shape } from '../stream/samples.js';
import * as reference from './reference/paths.js';
import * as simd from './wasm/paths.js';

export interface PathFilterOptions {
  readonly paths: number;
  readonly taps: Float64Array;
  /** Samples at the high rate from one frame to the next. Left out, as many as the input has channels. */
  readonly step?: number;
}

/** Fills `y` with the paths' outputs. Its first frame is frame `first` of the ports `x`, which hold those before. */
export type PathFilterKernel = (x: Samples, first: number, y: Samples) => void;

/** The steps of a polyphase bank before its FFT, each on its own. */
export interface PathKernels {
  /** y_p[m] = x[newest + mD − p], for the D channels of y. */
  commutate(x: Samples, newest: number, y: Samples): void;
  pathFilters(options: PathFilterOptions, ports: Shape, workspace: Workspace): PathFilterKernel;
  /** y_i[m] = x_((i + shift + m·step) mod M)[m], with shift and step from 0 up to M. */
  rotate(x: Samples, shift: number, step: number, y: Samples): void;
}

export function pathKernels(workspace: Workspace): PathKernels {
  return workspace.backend === 'simd' ? simd : reference;
}

/** How many earlier frames the path filters read, with their taps padded to a multiple of the paths. */
export function framesRemembered({ paths, taps, step }: PathFilterOptions, ports: number): number {
  return Math.floor((Math.ceil(taps.length / paths) * paths - 1) / (step ?? ports));
}
