import type { Workspace } from '../../memory/workspace.js';
import { mod } from '../../stream/rational.js';
import type { Bank, ChannelizerKernel } from '../channelizer.js';
import { slidingFoldModule } from './codegen/sliding-fold.js';
import { framesApart } from './codegen/sliding-sums.js';
import { kernels } from './compiled/channelizer.js';
import { type FftPlan, LANES, phasor, planFft } from './fft/fft-plan.js';
import { fillingFor, pointTable } from './fft/point-table.js';
import { scaleFor } from './headroom.js';
import { LINE_FRAMES, rowPitch } from './layout/lines.js';
import { recordTable, wordTable } from './layout/tables.js';
import { tapStrips } from './layout/tap-strips.js';

export function simdChannelizer(bank: Bank, workspace: Workspace): ChannelizerKernel {
  const { paths, decimation, bins, width, window } = bank;
  const inPairs = width === 1 && paths % 2 === 0;
  const sample = 4 * width;
  const pitch = rowPitch(paths * sample);
  const scale = scaleFor(bank.taps);
  const [row, hop, depth] = [paths * sample, decimation * sample, window / paths];
  // Samples leave the transform two frames at a time.
  const apart = width === 2 ? framesApart(paths, decimation, depth, 2) : undefined;
  const round = apart ? LANES * Math.max(2, apart) : undefined;
  const size = inPairs ? paths / 2 : paths;
  const plan = planFft(size, workspace, round);
  const words = [
    Number(inPairs),
    row,
    pitch,
    window * sample,
    hop,
    mod(-decimation, paths) * sample,
    tapStrips(bank, scale, workspace),
    plan.address,
    plan.batchFrames,
    bins.length,
    inPairs ? pairTable(bank, plan, workspace) : wordTable(bins.map(plan.placeOf), workspace),
    apart ?? 0,
    pointTable(size, workspace, plan.pointOf),
    fillingFor(size, inPairs ? 2 : width, plan.pointOf),
  ];
  const address = wordTable(words, workspace);
  const scratch = workspace.scratch(LANES * pitch + plan.batchBytes);
  const { pool } = workspace;
  const { channelize } = pool.kernels(
    kernels.linkedTo(slidingFoldModule, apart ? { row, depth, apart: (apart * decimation) / paths } : undefined),
  );
  const operations = width * window + 2 * paths * Math.log2(paths);
  const gain = 1 / scale;
  return (x, newest, time, y) => {
    pool.split(y.length, LINE_FRAMES, y.length * operations, (from, to, thread) => {
      const oldest = x.data.byteOffset + (newest + from * decimation + 1 - window) * sample;
      // With x[n] as sample n mod M, a forward transform gives the formula's phase. A row starts at n = time + 1.
      const shift = mod(-time - from * decimation - 1, paths) * sample;
      channelize(address, oldest, to - from, shift, y.data.byteOffset + 8 * from, 4 * y.stride, scratch(thread), gain);
    });
  };
}

function pairTable({ paths, bins }: Bank, plan: FftPlan, workspace: Workspace): number {
  const record = (channel: number) => {
    const k = bins[channel];
    const [cosine, sine] = phasor(-k / paths);
    return [plan.placeOf(k), plan.placeOf(-k), (1 + sine) / 2, -cosine / 2];
  };
  return recordTable(bins.length, { integers: 2, floats: 2 }, record, workspace);
}
