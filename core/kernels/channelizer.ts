import type { Samples } from '../stream/samples.js';

export interface Bank {
  readonly paths: number;
  readonly decimation: number;
  readonly taps: Float64Array;
  /** The samples that a frame reads: the number of taps, rounded up to a multiple of the paths. */
  readonly window: number;
  readonly bins: readonly number[];
  /** Of the input's samples. */
  readonly width: 1 | 2;
}

/**
 * Fills `y` with frames of the polyphase receiver. The first one's window ends on sample `newest` of `x`, whose
 * index in the whole stream is `time`, modulo the paths.
 */
export type ChannelizerKernel = (x: Samples, newest: number, time: number, y: Samples) => void;
