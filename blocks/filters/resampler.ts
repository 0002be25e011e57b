import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { Resampler } from '../../core/dsp/filters/resampler.js';
import { PhasebankError } from '../../core/errors.js';
import { spanOf } from '../../core/kernels/phases.js';
import { atDuty, firCost, totalCost } from '../../core/measure/hardware.js';
import { Rational } from '../../core/stream/rational.js';
import { decibels, hertz, rate } from '../../core/values/kinds.js';
import { formatRate } from '../../core/values/words.js';
import { describePhases, joinNotes, onGridOf, phasedOperations, requireRateWithin } from './any-rate.js';
import { warnOfRateChange } from './folding.js';
import { designStages, type PlannedStage, planStage } from './resampler-stages.js';
import { taps } from './taps.js';

/** Its own design comes down in stages, so only the exactness of a sample's index in float64 bounds the ratio. */
const MOST_DOWN_IN_STAGES = 2 ** 40;

/** For one output. Only a stage with one phase is a plain filter, whose symmetry can be used. */
function stageCost({ filter }: PlannedStage, lanes: number) {
  if (filter.exact && filter.phases === 1) return firCost(filter, lanes);
  const products = phasedOperations(filter, lanes);
  return { multiplies: products, additions: products - lanes, words: lanes * spanOf(filter) + filter.taps.length };
}

export const resampler = defineBlock({
  type: 'resampler',
  role: 'resampler',
  summary: 'Change the rate of each channel by any ratio.',
  details:
    "Output m lies at m / output_rate seconds from the recording's start, and N samples give " +
    'ceil(N·output_rate / input rate). The stop band starts at half the lower rate.',
  params: {
    outputRate: rate('The new rate.'),
    attenuation: decibels('How far down aliases and images lie. Left out, 80 dB.', { above: 0, max: 140 }).optional(),
    passband: hertz('The edge of the flat band. Left out, 0.4 of the lower rate.', { above: 0 }).optional(),
    taps: taps('A filter of your own at the input rate, in place of `attenuation` and `passband`.').optional(),
  },
  example: { outputRate: '44101 S/s' },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ outputRate, taps, attenuation, passband }, { in: input }, context) {
    if (taps && (attenuation !== undefined || passband !== undefined)) {
      const parameter = passband ? 'passband' : 'attenuation';
      throw new PhasebankError(`has both "taps" and "${parameter}"`, {
        parameter,
        hint: `Leave out "taps" to have a filter designed, or "${parameter}" to use your own.`,
      });
    }
    requireRateWithin(outputRate, input.rate, taps ? undefined : MOST_DOWN_IN_STAGES);
    const stages = taps
      ? [planStage(taps, input.rate, outputRate)]
      : designStages(input.rate, outputRate, { attenuation, passband });
    if (taps) warnOfRateChange(stages[0].prototype, input.rate, outputRate, context);

    const { channels, width } = input.shape;
    const late = stages.reduce((sum, { delay, from }) => sum.plus(delay.over(from)), Rational.ZERO);
    const { position, spec } = onGridOf(outputRate, input.delayedBy(late.times(input.rate)));
    const perSecond = stages.reduce((sum, { filter, to }) => sum + phasedOperations(filter, width) * to.toNumber(), 0);
    const steps = stages.map(({ filter, to }) => `to ${formatRate(to)} by ${describePhases(filter)}`);
    return {
      outputs: { out: spec },
      operations: (channels * perSecond) / input.rate.toNumber(),
      state: channels * width * stages.reduce((sum, { filter }) => sum + spanOf(filter), 0),
      hardware: totalCost(
        stages.map((stage) => atDuty(stageCost(stage, channels * width), stage.to.over(input.rate).toNumber())),
      ),
      note: joinNotes(stages[0].prototype.note, steps.join(', then ')),
      filter: stages.at(-1)?.prototype,
      reads: taps?.reads,
      create: (workspace) => new Resampler({ stages, position }, input.shape, workspace),
    };
  },
});
