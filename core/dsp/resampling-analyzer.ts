import { spanOf } from '../kernels/phases.js';
import { type TimedReceiver, timedAnalyzerKernel } from '../kernels/timed-analyzer.js';
import type { Workspace } from '../kernels/workspace.js';
import type { Shape } from '../stream/samples.js';
import { TimedFilter, type Timing } from './rates/timed-filter.js';

/** Longer sums in float32 would round too much. */
export const MOST_PATH_TAPS = 1024;

export interface ResamplingAnalyzerOptions extends Omit<TimedReceiver, 'width'>, Timing {}

/** The polyphase receiver at any rate: y_k[m] = Σ_n x[n]·exp(−j2πkn/M)·g(m·step + offset − n). */
export function resamplingAnalyzer(options: ResamplingAnalyzerOptions, input: Shape, workspace: Workspace) {
  const { paths, filter, bins } = options;
  // Channel k of M paths is channel Kk of KM paths, whose filters are K times shorter and so round less.
  const factor = Math.ceil(spanOf(filter) / paths / MOST_PATH_TAPS);
  const bank = { ...options, paths: factor * paths, bins: bins.map((k) => factor * k), width: input.width };
  const output: Shape = { channels: bins.length, width: 2 };
  return new TimedFilter(options, timedAnalyzerKernel(bank, workspace), { input, output }, workspace);
}
