import type { Samples } from '../stream/samples.js';

/** Blocks that a kernel is given together: one for each lane of a vector. */
export const GROUP_BLOCKS = 4;

export interface FastConvolution {
  /** N: the samples in a block. */
  readonly size: number;
  /** F: the bins that add into one. */
  readonly fold: number;
  /** The outputs of a block. The last lies on its last sample. */
  readonly frames: number;
  readonly decimation: number;
  /** The filter's N bins, as interleaved complex. */
  readonly response: Float64Array;
  /** The bin at the centre of each channel. */
  readonly shifts: readonly number[];
  /** Of the input's samples. */
  readonly width: 1 | 2;
}

/** Fills `y` from whole groups of blocks. The first starts where `x` does, at index `time` of the recording, modulo N. */
export type OverlapSaveKernel = (x: Samples, time: number, y: Samples) => void;
