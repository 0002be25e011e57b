import type { Samples } from '../stream/samples.js';
import type { PhasedTaps, Schedule } from './phases.js';

export interface FractionalBank {
  readonly paths: number;
  readonly filter: PhasedTaps;
  /** The k of each channel, from 0 up to the paths. */
  readonly bins: readonly number[];
  /** Of the input's samples. */
  readonly width: 1 | 2;
}

export interface FractionalSynthesizerKernel {
  /** The output samples that a frame adds to. */
  readonly window: number;
  /**
   * Adds the pulse of each frame of `x` to `y`, in order. Frame i's begins on sample −`schedule.samples[i]` of `y`,
   * which is the schedule's fraction after the frame's own time. Sample 0 of `y` is `origin` of the recording.
   */
  add(x: Samples, schedule: Schedule, y: Samples, origin: number): void;
  /** Pulses may be too large by a factor that keeps them clear of subnormal numbers. This takes it out of their sums. */
  finish(sums: Float32Array): void;
}
