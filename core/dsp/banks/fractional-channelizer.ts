import type { FractionalReceiver } from '../../kernels/fractional-channelizer.js';
import { spanOf } from '../../kernels/phases.js';
import type { Workspace } from '../../memory/workspace.js';
import type { Shape } from '../../stream/samples.js';
import { FractionalFilter, type Timing } from '../rates/fractional-filter.js';
import { withShortPaths } from './channelizer.js';

export interface FractionalChannelizerOptions extends Omit<FractionalReceiver, 'width'>, Timing {}

/** The polyphase receiver at any rate: y_k[m] = Σ_n x[n]·exp(−j2πkn/M)·g(m·step + offset − n). */
export function fractionalChannelizer(options: FractionalChannelizerOptions, input: Shape, workspace: Workspace) {
  const bank = { ...withShortPaths(options, spanOf(options.filter)), width: input.width };
  const output: Shape = { channels: bank.bins.length, width: 2 };
  return new FractionalFilter(options, workspace.kernels.fractionalChannelizer(bank), { input, output }, workspace);
}
