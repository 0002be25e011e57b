import type { Samples } from '../stream/samples.js';

export interface PathFilterOptions {
  readonly paths: number;
  readonly taps: Float64Array;
  /** Samples at the high rate from one frame to the next. Left out, as many as the input has channels. */
  readonly step?: number;
}

/** Fills `y` with the paths' outputs. Its first frame is frame `first` of the ports `x`, which hold those before. */
export type PathFilterKernel = (x: Samples, first: number, y: Samples) => void;

/** How many earlier frames the path filters read, with their taps padded to a multiple of the paths. */
export function framesRemembered({ paths, taps, step }: PathFilterOptions, ports: number): number {
  return Math.floor((Math.ceil(taps.length / paths) * paths - 1) / (step ?? ports));
}
