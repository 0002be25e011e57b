import type { Samples } from '../stream/samples.js';

export interface DftOptions {
  readonly direction: 'forward' | 'inverse';
  /** The bin that each output channel carries, from 0 up to the number of input channels. */
  readonly bins: readonly number[];
}

/** Transforms across the channels of `x` at each instant, unscaled. */
export type DftKernel = (x: Samples, y: Samples) => void;
