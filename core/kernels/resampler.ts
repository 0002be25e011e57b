import type { Workspace } from '../memory/workspace.js';
import type { Samples } from '../stream/samples.js';
import type { PhasedTaps, Schedule } from './phases.js';
import { referenceResampler } from './reference/resampler.js';
import { simdResampler } from './wasm/resampler.js';

export interface TimedKernel {
  /** The samples that an output reads. */
  readonly window: number;
  /**
   * Fills `y`. The window of output i starts on sample `schedule.samples[i]` of `x`, and sample 0 of `x` is sample
   * `origin` of the recording.
   */
  run(x: Samples, schedule: Schedule, y: Samples, origin: number): void;
}

/** y(t) = Σ_n x[n]·g(t − n), on each channel. */
export function resamplerKernel(filter: PhasedTaps, width: 1 | 2, workspace: Workspace): TimedKernel {
  return workspace.backend === 'simd' ? simdResampler(filter, width, workspace) : referenceResampler(filter);
}
