import { mod } from '../../stream/rational.js';
import { kernels } from '../compiled/timed-synthesizer.js';
import { addressesOf, phaseTable, spanOf } from '../phases.js';
import type { TimedBank, TimedSynthesizerKernel } from '../timed-synthesizer.js';
import type { Workspace } from '../workspace.js';
import { planFft } from './fft-plan.js';
import { wordTable } from './tables.js';

/** Complex samples in one turn of the inner loop. */
const STEP = 4;

export function simdTimedSynthesizer(bank: TimedBank, workspace: Workspace): TimedSynthesizerKernel {
  const { paths, filter, bins, width } = bank;
  const plan = planFft(paths, workspace);
  const window = Math.ceil(spanOf(filter) / STEP) * STEP;
  const period = Math.min(window, paths % STEP === 0 ? paths : paths % 2 === 0 ? 2 * paths : STEP * paths);
  // A forward transform, read backwards, is the inverse one.
  const places = Array.from({ length: paths + period }, (_, n) => plan.placeOf(-n));
  const words = [
    paths,
    width,
    bins.length,
    wordTable(bins, workspace),
    plan.address,
    plan.batchFrames,
    wordTable(places, workspace),
    8 * period,
    phaseTable(filter, { window, width: 2, reversed: false }, workspace),
    8 * window,
    Number(filter.exact),
  ];
  const address = wordTable(words, workspace);
  const [row, batch] = [8 * period, plan.batchBytes].map((size) => workspace.bytes(size).byteOffset);
  const { addFrames } = kernels();
  return {
    window,
    add(x, schedule, y, origin) {
      const [from, to] = [x.data.byteOffset, y.data.byteOffset];
      addFrames(address, from, 4 * x.stride, x.length, ...addressesOf(schedule), to, mod(origin, paths), row, batch);
    },
  };
}
