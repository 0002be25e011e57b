import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { boxcars, cicGrowth, integratorsAndCombs } from '../../core/dsp/fixed/cic.js';
import { convolution, PartFilters } from '../../core/dsp/fixed/part-filters.js';
import { withTail } from '../../core/dsp/per-channel.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { Rational } from '../../core/stream/rational.js';
import { count } from '../../core/values/kinds.js';
import { formatCount } from '../../core/values/words.js';
import { requireOffsetBelow } from '../checks.js';
import { FLUSH, OFFSET } from '../filters/fir.js';
import { Datapath, givesWords, MODES, wordLength, wordOf } from './datapath.js';

const unchanged = (value: number) => value;

export const cic = defineBlock({
  type: 'cic',
  summary: 'Change the rate by R with a cascaded integrator-comb filter, which needs no multiplies.',
  details:
    'It gives the samples of a `fir` whose taps are N boxcars, each R·M long, and it keeps the level at 0 Hz. ' +
    'With `bits` it is [bit-true](fixed-point.md#cic), and its gain is then under 1 unless R·M is a power of two.',
  params: {
    stages: count('N: the number of integrators, and of combs.', { max: 16 }),
    decimation: count('R: keep one output in this many.', { max: LIMITS.rateChange }).default(1),
    interpolation: count('R: raise the rate this many times.', { max: LIMITS.rateChange }).default(1),
    differentialDelay: count("M: each comb's delay, in samples at the low rate.", { max: LIMITS.rateChange }).default(
      1,
    ),
    offset: OFFSET,
    flush: FLUSH,
    bits: wordLength("The output's word length, with the sign. Left out, it works in floating point.").optional(),
    ...MODES,
  },
  example: { stages: 3, decimation: 5 },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan(params, { in: input }, context) {
    const { stages, decimation, interpolation, differentialDelay, offset, flush, bits } = params;
    requireOneDirection(decimation, interpolation);
    requireOffsetBelow(offset, decimation, 'the decimation');
    const { growth, gain } = cicGrowth(params);
    const level = interpolation * (bits ? gain : 1);
    const taps = response(stages, decimation * interpolation * differentialDelay).map((tap) => tap * level);
    const filter = { taps, rate: input.rate.times(interpolation), decimation, interpolation, offset };
    const late = Rational.of(taps.length - 1 - 2 * offset, 2 * interpolation);
    const sections = input.shape.channels * input.shape.width * stages;
    const additions = sections * (interpolation + 1 / decimation);
    const plan = {
      outputs: { out: input.delayedBy(late).resampledBy(Rational.of(interpolation, decimation)) },
      operations: additions,
      state: sections * (1 + differentialDelay),
      hardware: { multiplies: 0 },
      filter,
    };
    if (!bits) {
      // Integrators in floating point would drift without bound, so this form convolves.
      const arithmetic = { part: () => convolution(filter), read: unchanged, write: unchanged };
      return {
        ...plan,
        create: (workspace) => withTail(new PartFilters(filter, arithmetic, input.shape, workspace), flush),
      };
    }
    const width = wordOf(input).bits + growth;
    const part = () => integratorsAndCombs({ ...params, taps }, width, width - bits);
    return {
      ...plan,
      ...givesWords(bits, input),
      note: `registers of ${width} bits; gain ${Number(gain.toPrecision(6))}`,
      create(workspace) {
        const path = new Datapath(input, { ...params, bits }, context);
        const { read, write } = path;
        return path.around(withTail(new PartFilters(filter, { part, read, write }, input.shape, workspace), flush));
      },
    };
  },
});

function requireOneDirection(decimation: number, interpolation: number): void {
  if (decimation === 1 || interpolation === 1) return;
  throw new PhasebankError('takes "decimation" or "interpolation", not both', {
    parameter: 'interpolation',
    hint: 'Use one "cic" for each.',
  });
}

function response(stages: number, boxcar: number): Float64Array {
  const length = stages * (boxcar - 1) + 1;
  if (length <= LIMITS.taps) return boxcars(stages, boxcar);
  throw new PhasebankError(
    `its response, ${formatCount(length)} samples long, is past the limit of ${formatCount(LIMITS.taps)}`,
    { parameter: 'stages', hint: 'Change the rate in two steps.' },
  );
}
