import { defineBlock } from '../../core/block/block.js';
import { realWhen } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import { StreamSpec } from '../../core/stream/spec.js';
import { flag, number } from '../../core/values/kinds.js';
import { channelsOf, drawn, generated, RANDOM_PARAMS, SIGNAL_PARAMS } from './generator.js';

export const randomSource = defineBlock({
  type: 'random_source',
  summary: 'Seeded random values, spread evenly over a range.',
  details: 'I and Q are drawn apart. For Gaussian values, use `noise_source`.',
  params: {
    low: number('The least value.').default(-1),
    high: number('The values stay under this.').default(1),
    whole: flag('Round down to whole numbers.').default(false),
    ...SIGNAL_PARAMS,
    ...RANDOM_PARAMS,
  },
  inputs: {},
  outputs: { out: realWhen('real', true) },
  plan({ low, high, whole, sampleRate: rate, centerFrequency, samples, real, seed, channels }) {
    if (low >= high) throw new PhasebankError(`"low", ${low}, is not below "high", ${high}`, { parameter: 'low' });
    const out = new StreamSpec({
      type: real ? 'real' : 'complex',
      rate,
      channels: channelsOf(channels, centerFrequency),
      endless: samples === undefined,
    });
    const spread = (unit: number) => (whole ? Math.floor(low + (high - low) * unit) : low + (high - low) * unit);
    return {
      outputs: { out },
      length: samples,
      create: (workspace) =>
        generated(
          samples,
          drawn(out, seed, workspace, (random) => spread(random.uniform())),
        ),
    };
  },
});
