import type { Workspace } from '../../memory/workspace.js';
import { mod } from '../../stream/rational.js';
import type { Samples } from '../../stream/samples.js';
import type { Bank, ChannelizerKernel } from '../channelizer.js';
import type { FractionalReceiver } from '../fractional-channelizer.js';
import { addressesOf, spanOf } from '../phases.js';
import type { FractionalKernel } from '../resampler.js';
import { planFft } from '../wasm/fft/fft-plan.js';
import { scaleFor } from '../wasm/headroom.js';
import { LINE_FRAMES, oddLines } from '../wasm/layout/lines.js';
import { phaseTable } from '../wasm/layout/phase-table.js';
import { wordTable } from '../wasm/layout/tables.js';
import { tapStrips } from '../wasm/layout/tap-strips.js';
import type { NativeCalls } from './addon.js';
import { batchBytes, LINE_FLOATS, paddedPoints, rowsOf } from './layout.js';

/** Makes the call for the frames from `from` on. `receiver` has its first arguments: see `take_receiver` in c/. */
type Frames = (receiver: readonly number[], from: number) => void;

/**
 * What both receivers do after their path filters. It fills `y`, in as many parts as there are threads.
 * A circular shift that all frames share costs nothing, since it goes into the table of points.
 */
function receiverOf(bank: Pick<Bank, 'paths' | 'width' | 'window' | 'bins'>, scale: number, workspace: Workspace) {
  const { paths, width, window, bins } = bank;
  const plan = planFft(paths, workspace);
  const places = wordTable(bins.map(plan.placeOf), workspace);
  const tables: number[] = [];
  const pitch = oddLines(8 * (paths + LINE_FLOATS));
  const scratch = workspace.scratch(batchBytes(plan) + LINE_FRAMES * pitch);
  const operations = width * window + 2 * paths * Math.log2(paths);
  return (y: Samples, shift: number, frames: Frames) => {
    tables[shift] ??= paddedPoints(paths, (entry) => plan.pointOf(entry - shift), workspace);
    const shape = [width, window / paths, bins.length, tables[shift], places];
    workspace.pool.split(y.length, LINE_FRAMES, y.length * operations, (from, to, thread) => {
      const batch = scratch(thread);
      const rows = batch + batchBytes(plan);
      frames([plan.address, batch, ...shape, rows, pitch, 1 / scale, to - from, ...rowsOf(y, from)], from);
    });
  };
}

export function nativeChannelizer(bank: Bank, { channelize }: NativeCalls, workspace: Workspace): ChannelizerKernel {
  const { paths, decimation, window } = bank;
  const scale = scaleFor(bank.taps);
  const taps = tapStrips(bank, scale, workspace, LINE_FLOATS);
  const fill = receiverOf(bank, scale, workspace);
  return (x, newest, time, y) => {
    // With x[n] as sample n mod M, a forward transform gives the formula's phase. A row starts at n = time + 1.
    const shared = decimation % paths === 0 ? mod(-time - 1, paths) : 0;
    fill(y, shared, (receiver, from) => {
      const [oldest] = rowsOf(x, newest + from * decimation + 1 - window);
      channelize(...receiver, taps, decimation, mod(-time - from * decimation - 1 - shared, paths), oldest);
    });
  };
}

export function nativeFractionalChannelizer(
  { paths, filter, bins, width }: FractionalReceiver,
  { channelizeAt }: NativeCalls,
  workspace: Workspace,
): FractionalKernel {
  const window = Math.ceil(spanOf(filter) / paths) * paths;
  const scale = scaleFor(filter.taps);
  const taps = [phaseTable(filter, { window, width: 1, reversed: true, scale }, workspace), Number(filter.exact)];
  const fill = receiverOf({ paths, width, window, bins }, scale, workspace);
  return {
    window,
    run: (x, schedule, y, origin) =>
      fill(y, 0, (receiver, from) =>
        channelizeAt(...receiver, ...taps, x.data.byteOffset, mod(origin, paths), ...addressesOf(schedule, from)),
      ),
  };
}
