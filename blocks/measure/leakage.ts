import { defineBlock } from '../../core/block/block.js';
import { complexOrReal } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { highest, positionOfLargest, sumOf, toDecibels } from '../../core/measure/levels.js';
import { integer } from '../../core/values/kinds.js';
import { positionsOf } from '../banks/channels.js';
import { meterPlan, SKIP, transientOf } from './meter.js';

export const leakage = defineBlock({
  type: 'leakage',
  summary: 'Measure how much of the busy channels of a bundle reaches the idle ones.',
  details:
    'Results, in dB against the mean power of a busy channel: `level` (by channel), `worst` (the strongest idle ' +
    'channel) and `total` (all idle channels together).',
  params: {
    channels: integer('The channels that carry a signal. Left out, the strongest.').list(LIMITS.paths).optional(),
    skip: SKIP,
  },
  inputs: { in: complexOrReal },
  outputs: {},
  plan({ channels, skip }, { in: input }) {
    const given = channels && positionsOf(channels, input);
    if ((given?.length ?? 1) === input.channels.length) {
      throw new PhasebankError('there is no idle channel to leak into', {
        hint: 'Give it a bundle with more channels than carry a signal.',
      });
    }
    const results = { level: 'dB', worst: 'dB', total: 'dB' };
    return meterPlan({ input, results, skip: [skip ?? transientOf(input)] }, () => ({
      figures(powers) {
        const busy = new Set(given ?? [positionOfLargest(powers)]);
        const signal = sumOf(powers.filter((_, c) => busy.has(c))) / busy.size;
        const against = (power: number) => (signal > 0 ? toDecibels(power / signal) : Number.NaN);
        const idle = powers.filter((_, c) => !busy.has(c));
        return { level: powers.map(against), worst: against(highest(idle)), total: against(sumOf(idle)) };
      },
    }));
  },
});
