import type { Workspace } from '../../memory/workspace.js';
import { mod } from '../../stream/rational.js';
import type { AnalyzerKernel, Bank } from '../channelizer.js';
import { kernels } from './compiled/channelizer.js';
import { levelGuard } from './faint.js';
import { type FftPlan, LANES, phasor, planFft } from './fft-plan.js';
import { liftFor } from './headroom.js';
import { LINE_FRAMES, rowPitch } from './lines.js';
import { fillingFor, pointTable } from './point-table.js';
import { paysToShape, SHAPED_FRAMES, shapedFoldModule } from './shaped-fold.js';
import { slidingFoldModule } from './sliding-fold.js';
import { framesApart } from './sliding-sums.js';
import { recordTable, wordTable } from './tables.js';
import { tapStrips } from './tap-strips.js';

export function simdAnalyzer(bank: Bank, workspace: Workspace): AnalyzerKernel {
  const { paths, decimation, bins, width, window } = bank;
  const inPairs = width === 1 && paths % 2 === 0;
  const sample = 4 * width;
  const pitch = rowPitch(paths * sample);
  const lift = liftFor(bank.taps);
  const [row, hop, depth] = [paths * sample, decimation * sample, window / paths];
  // Samples leave the transform two frames at a time.
  const apart = width === 2 ? framesApart(paths, decimation, depth, 2) : undefined;
  const shaped = !apart && paysToShape({ row, hop, pitch, depth });
  const round = apart ? LANES * Math.max(2, apart) : shaped ? SHAPED_FRAMES : undefined;
  const size = inPairs ? paths / 2 : paths;
  const plan = planFft(size, workspace, round);
  const words = [
    Number(inPairs),
    row,
    pitch,
    window * sample,
    hop,
    mod(-decimation, paths) * sample,
    tapStrips(bank, lift, workspace),
    plan.address,
    plan.batchFrames,
    bins.length,
    inPairs ? pairTable(bank, plan, workspace) : wordTable(bins.map(plan.placeOf), workspace),
    Number(shaped),
    apart ?? 0,
    pointTable(size, workspace, plan.pointOf),
    fillingFor(size, inPairs ? 2 : width, plan.pointOf),
  ];
  const address = wordTable(words, workspace);
  const scratch = workspace.scratch((shaped ? SHAPED_FRAMES : LANES) * pitch + plan.batchBytes);
  const { team } = workspace;
  const { analyze } = team.kernels(
    apart
      ? kernels.linkedTo(slidingFoldModule, { row, depth, apart: (apart * decimation) / paths })
      : kernels.linkedTo(shapedFoldModule, shaped ? { row, hop, pitch, depth } : undefined),
  );
  const operations = width * window + 2 * paths * Math.log2(paths);
  const atAnyLevel = levelGuard(lift, workspace);
  return (input, newest, time, y) => {
    atAnyLevel(input, (x, gain) => {
      team.split(y.length, LINE_FRAMES, y.length * operations, (from, to, seat) => {
        const oldest = x.data.byteOffset + (newest + from * decimation + 1 - window) * sample;
        // With x[n] as sample n mod M, a forward transform gives the formula's phase. A row starts at n = time + 1.
        const shift = mod(-time - from * decimation - 1, paths) * sample;
        analyze(address, oldest, to - from, shift, y.data.byteOffset + 8 * from, 4 * y.stride, scratch(seat), gain);
      });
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
