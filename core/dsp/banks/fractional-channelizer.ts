import { type TimedReceiver, timedAnalyzerKernel } from '../../kernels/fractional-channelizer.js';
import { spanOf } from '../../kernels/phases.js';
import type { Workspace } from '../../memory/workspace.js';
import type { Shape } from '../../stream/samples.js';
import { TimedFilter, type Timing } from '../rates/timed-filter.js';
import { withShortPaths } from './channelizer.js';

export interface ResamplingAnalyzerOptions extends Omit<TimedReceiver, 'width'>, Timing {}

/** The polyphase receiver at any rate: y_k[m] = Σ_n x[n]·exp(−j2πkn/M)·g(m·step + offset − n). */
export function resamplingAnalyzer(options: ResamplingAnalyzerOptions, input: Shape, workspace: Workspace) {
  const bank = { ...withShortPaths(options, spanOf(options.filter)), width: input.width };
  const output: Shape = { channels: bank.bins.length, width: 2 };
  return new TimedFilter(options, timedAnalyzerKernel(bank, workspace), { input, output }, workspace);
}
