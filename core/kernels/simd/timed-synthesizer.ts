import { gcd, mod } from '../../stream/rational.js';
import { kernels } from '../compiled/timed-synthesizer.js';
import { addressesOf, phaseTable, spanOf } from '../phases.js';
import type { TimedBank, TimedSynthesizerKernel } from '../timed-synthesizer.js';
import type { Workspace } from '../workspace.js';
import { planFft } from './fft-plan.js';
import { channelLift } from './headroom.js';
import { floatWord, wordTable } from './tables.js';

/** The floats that one turn of the inner loop takes. */
const STEP_FLOATS = 8;

export function simdTimedSynthesizer(
  bank: TimedBank,
  outputWidth: 1 | 2,
  workspace: Workspace,
): TimedSynthesizerKernel {
  const { paths, filter, bins, width } = bank;
  const plan = planFft(paths, workspace);
  const [step, sample] = [STEP_FLOATS / outputWidth, 4 * outputWidth];
  const window = Math.ceil(spanOf(filter) / step) * step;
  const period = Math.min(window, (paths * step) / gcd(paths, step));
  // A forward transform, read backwards, is the inverse one.
  const places = Array.from({ length: paths + period }, (_, n) => plan.placeOf(-n));
  const lift = channelLift(filter.taps, bins.length);
  const words = [
    paths,
    width,
    bins.length,
    wordTable(bins, workspace),
    plan.address,
    plan.batchFrames,
    wordTable(places, workspace),
    sample * period,
    phaseTable(filter, { window, width: outputWidth, reversed: false }, workspace),
    sample * window,
    Number(filter.exact),
    sample,
    floatWord(lift),
  ];
  const address = wordTable(words, workspace);
  const [row, batch] = [sample * period, plan.batchBytes].map((size) => workspace.bytes(size).byteOffset);
  const { addFrames } = kernels();
  return {
    window,
    lift,
    add(x, schedule, y, origin) {
      const [from, to] = [x.data.byteOffset, y.data.byteOffset];
      addFrames(address, from, 4 * x.stride, x.length, ...addressesOf(schedule), to, mod(origin, paths), row, batch);
    },
  };
}
