import type { Workspace } from '../memory/workspace.js';
import type { TimedBank } from './fractional-synthesizer.js';
import { referenceTimedAnalyzer } from './reference/fractional-channelizer.js';
import type { TimedKernel } from './resampler.js';
import { simdTimedAnalyzer } from './wasm/fractional-channelizer.js';

export interface TimedReceiver extends TimedBank {
  /** Whether each channel has a rotator, in place of one FFT for all. */
  readonly rotators: boolean;
}

/** y_k(t) = Σ_n x[n]·exp(−j2πkn/M)·g(t − n), for one stream x. */
export function timedAnalyzerKernel(bank: TimedReceiver, workspace: Workspace): TimedKernel {
  return workspace.backend === 'simd' ? simdTimedAnalyzer(bank, workspace) : referenceTimedAnalyzer(bank);
}
