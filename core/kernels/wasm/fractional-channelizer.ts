import type { Workspace } from '../../memory/workspace.js';
import { mod } from '../../stream/rational.js';
import type { TimedReceiver } from '../fractional-channelizer.js';
import { addressesOf, spanOf, windowed } from '../phases.js';
import type { TimedKernel } from '../resampler.js';
import { kernels } from './compiled/fractional-channelizer.js';
import { levelGuard } from './faint.js';
import { LANES, planFft } from './fft-plan.js';
import { liftFor } from './headroom.js';
import { cellBytes, LINE_FRAMES, rowPitch } from './lines.js';
import { phaseTable } from './phase-table.js';
import { FILLINGS, fillingFor, pointTable } from './point-table.js';
import { rotatorWeights } from './rotators.js';
import { wordTable } from './tables.js';

export function simdTimedAnalyzer(bank: TimedReceiver, workspace: Workspace): TimedKernel {
  const { paths, filter, bins, width } = bank;
  const window = Math.ceil(spanOf(filter) / paths) * paths;
  const sample = 4 * width;
  const pitch = rowPitch(paths * sample);
  const lift = liftFor(filter.taps);
  const table = phaseTable(filter, { window, width, reversed: true, lift }, workspace);
  const { words, bytes } = bank.rotators ? byRotators(bank, workspace) : byFft(bank, workspace);
  const address = wordTable(
    [paths, sample, pitch, window * sample, table, Number(filter.exact), bins.length, ...words],
    workspace,
  );
  const rows = workspace.scratch(LANES * pitch + bytes);
  const { team } = workspace;
  const { analyzeAt } = team.kernels(kernels);
  const operations = 2 * width * window + 2 * paths * Math.log2(paths);
  const atAnyLevel = levelGuard(lift, workspace);
  return {
    window,
    run(whole, schedule, y, origin) {
      atAnyLevel(windowed(whole, schedule, y.length, window), (x, gain) => {
        const input = x.data.byteOffset - schedule.samples[0] * sample;
        team.split(y.length, LINE_FRAMES, y.length * operations, (from, to, seat) => {
          const [times, output] = [addressesOf(schedule, from), y.data.byteOffset + 8 * from];
          analyzeAt(address, input, mod(origin, paths), ...times, to - from, output, 4 * y.stride, rows(seat), gain);
        });
      });
    },
  };
}

function byFft({ paths, bins, width }: TimedReceiver, workspace: Workspace) {
  const plan = planFft(paths, workspace);
  return {
    words: [
      plan.address,
      plan.batchFrames,
      wordTable(bins.map(plan.placeOf), workspace),
      pointTable(paths, workspace, plan.pointOf),
      fillingFor(paths, width, plan.pointOf),
    ],
    bytes: plan.batchBytes,
  };
}

function byRotators({ paths, bins, width }: TimedReceiver, workspace: Workspace) {
  const downwards = bins.map((k) => -k);
  const weights = rotatorWeights(downwards, { channels: paths, width }, workspace);
  return {
    words: [0, LANES, weights, pointTable(paths, workspace), FILLINGS.inOrder],
    bytes: cellBytes(4 * width * paths),
  };
}
