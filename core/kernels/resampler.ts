import type { Samples } from '../stream/samples.js';
import type { Schedule } from './phases.js';

export interface FractionalKernel {
  /** The samples that an output reads. */
  readonly window: number;
  /**
   * Fills `y`. The window of output i starts on sample `schedule.samples[i]` of `x`, and sample 0 of `x` is sample
   * `origin` of the recording.
   */
  run(x: Samples, schedule: Schedule, y: Samples, origin: number): void;
}
