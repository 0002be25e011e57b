import type { Workspace } from '../../memory/workspace.js';
import { gcd, mod } from '../../stream/rational.js';
import type { FractionalBank, FractionalSynthesizerKernel } from '../fractional-synthesizer.js';
import { addressesOf, spanOf } from '../phases.js';
import { simdArithmetic } from './arithmetic.js';
import { kernels } from './compiled/fractional-synthesizer.js';
import { planFft } from './fft/fft-plan.js';
import { transmitterScales } from './headroom.js';
import { phaseTable } from './layout/phase-table.js';
import { wordTable } from './layout/tables.js';

/** The floats that one turn of the inner loop takes. */
const STEP_FLOATS = 8;

export function simdFractionalSynthesizer(
  bank: FractionalBank,
  outputWidth: 1 | 2,
  workspace: Workspace,
): FractionalSynthesizerKernel {
  const { paths, filter, bins, width } = bank;
  const plan = planFft(paths, workspace);
  const [step, sample] = [STEP_FLOATS / outputWidth, 4 * outputWidth];
  const window = Math.ceil(spanOf(filter) / step) * step;
  const period = Math.min(window, (paths * step) / gcd(paths, step));
  // A forward transform, read backwards, is the inverse one.
  const places = Array.from({ length: paths + period }, (_, n) => plan.placeOf(-n));
  // Frames fall on any phase, so an output may take any of the taps.
  const [scale] = transmitterScales(filter.taps, 1, bins.length);
  const words = [
    paths,
    width,
    bins.length,
    wordTable(bins.map(plan.pointOf), workspace),
    plan.address,
    plan.batchFrames,
    wordTable(places, workspace),
    sample * period,
    phaseTable(filter, { window, width: outputWidth, reversed: false }, workspace),
    sample * window,
    Number(filter.exact),
    sample,
  ];
  const address = wordTable(words, workspace);
  const [row, batch] = [sample * period, plan.batchBytes].map((size) => workspace.bytes(size).byteOffset);
  const { addFrames } = kernels();
  return {
    window,
    add(x, schedule, y, origin) {
      const frames = [x.data.byteOffset, 4 * x.stride, x.length, ...addressesOf(schedule)] as const;
      addFrames(address, ...frames, y.data.byteOffset, mod(origin, paths), row, batch, scale);
    },
    finish: (sums) => simdArithmetic.scale(sums, sums, 1 / scale),
  };
}
