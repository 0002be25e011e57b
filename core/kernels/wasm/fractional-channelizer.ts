import type { Workspace } from '../../memory/workspace.js';
import { mod } from '../../stream/rational.js';
import type { FractionalReceiver } from '../fractional-channelizer.js';
import { addressesOf, spanOf } from '../phases.js';
import type { FractionalKernel } from '../resampler.js';
import { kernels } from './compiled/fractional-channelizer.js';
import { LANES, planFft } from './fft/fft-plan.js';
import { FILLINGS, fillingFor, pointTable } from './fft/point-table.js';
import { scaleFor } from './headroom.js';
import { cellBytes, LINE_FRAMES, rowPitch } from './layout/lines.js';
import { phaseTable } from './layout/phase-table.js';
import { wordTable } from './layout/tables.js';
import { rotatorWeights } from './rotators.js';

export function simdFractionalChannelizer(bank: FractionalReceiver, workspace: Workspace): FractionalKernel {
  const { paths, filter, bins, width } = bank;
  const window = Math.ceil(spanOf(filter) / paths) * paths;
  const sample = 4 * width;
  const pitch = rowPitch(paths * sample);
  const scale = scaleFor(filter.taps);
  const table = phaseTable(filter, { window, width, reversed: true, scale }, workspace);
  const { words, bytes } = bank.rotators ? byRotators(bank, workspace) : byFft(bank, workspace);
  const address = wordTable(
    [paths, sample, pitch, window * sample, table, Number(filter.exact), bins.length, ...words],
    workspace,
  );
  const rows = workspace.scratch(LANES * pitch + bytes);
  const { pool } = workspace;
  const { channelizeAt } = pool.kernels(kernels);
  const operations = 2 * width * window + 2 * paths * Math.log2(paths);
  const gain = 1 / scale;
  return {
    window,
    run(x, schedule, y, origin) {
      pool.split(y.length, LINE_FRAMES, y.length * operations, (from, to, thread) => {
        const [times, output] = [addressesOf(schedule, from), y.data.byteOffset + 8 * from];
        channelizeAt(
          address,
          x.data.byteOffset,
          mod(origin, paths),
          ...times,
          to - from,
          output,
          4 * y.stride,
          rows(thread),
          gain,
        );
      });
    },
  };
}

function byFft({ paths, bins, width }: FractionalReceiver, workspace: Workspace) {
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

function byRotators({ paths, bins, width }: FractionalReceiver, workspace: Workspace) {
  const downwards = bins.map((k) => -k);
  const weights = rotatorWeights(downwards, { channels: paths, width }, workspace);
  return {
    words: [0, LANES, weights, pointTable(paths, workspace), FILLINGS.inOrder],
    bytes: cellBytes(4 * width * paths),
  };
}
