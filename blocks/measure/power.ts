import { defineBlock } from '../../core/block/block.js';
import { complexOrReal } from '../../core/block/ports.js';
import { highest, lowest, sumOf, toDecibels } from '../../core/measure/levels.js';
import { meterPlan, SKIP, transientOf } from './meter.js';

export const power = defineBlock({
  type: 'power',
  summary: 'Measure the mean power of each channel.',
  details:
    'Results, in dB: `level` (the mean of |x|², by channel), `lowest`, `highest`, and `total` over the channels. ' +
    'Silence reads −300 dB.',
  params: { skip: SKIP },
  inputs: { in: complexOrReal },
  outputs: {},
  plan({ skip }, { in: input }) {
    const results = { level: 'dB', lowest: 'dB', highest: 'dB', total: 'dB' };
    return meterPlan({ input, results, skip: [skip ?? transientOf(input)] }, () => ({
      figures(powers) {
        const level = powers.map(toDecibels);
        return { level, lowest: lowest(level), highest: highest(level), total: toDecibels(sumOf(powers)) };
      },
    }));
  },
});
