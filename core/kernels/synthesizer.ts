import type { Samples } from '../stream/samples.js';

export interface SynthesisBank {
  readonly paths: number;
  readonly interpolation: number;
  readonly taps: Float64Array;
  /** The k of each input channel, from 0 up to the paths. No two are equal. */
  readonly bins: readonly number[];
  readonly inputWidth: 1 | 2;
  /** 1 keeps the real part only. */
  readonly outputWidth: 1 | 2;
}

/**
 * Fills `y` with U samples for each frame of `x`, which follows the frames of the last call.
 * In a job, `x` starts instead with the earlier frames that the filter still reaches, and those give no samples.
 * `time` is the index of y's first sample in the whole stream, modulo the paths.
 */
export type SynthesizerKernel = (x: Samples, time: number, y: Samples) => void;
