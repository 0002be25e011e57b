import type { Samples } from '../stream/samples.js';

export interface FirOptions {
  readonly taps: Float64Array;
  readonly interpolation: number;
  readonly decimation: number;
  /** The time of the first output, in samples of the high rate. */
  readonly offset: number;
}

export interface FirKernel {
  /** How many samples it reads before an output's newest one. */
  readonly depth: number;
  /**
   * y[m] = Σ_r h[r]·xu[time + mD − r] on each channel, where xu[0] is sample `depth` of x.
   * `time` differs from the offset by whole multiples of U and D.
   */
  filter(x: Samples, y: Samples, time: number): void;
}
