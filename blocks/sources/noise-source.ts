import { defineBlock } from '../../core/block/block.js';
import { realWhen } from '../../core/block/ports.js';
import { StreamSpec } from '../../core/stream/spec.js';
import { decibels } from '../../core/values/kinds.js';
import { channelsOf, drawn, generated, RANDOM_PARAMS, SIGNAL_PARAMS } from './generator.js';

export const noiseSource = defineBlock({
  type: 'noise_source',
  summary: 'Seeded white Gaussian noise.',
  params: {
    power: decibels('Mean power of a sample; 0 dB is 1.', { max: 300 }).default(0).live(),
    ...SIGNAL_PARAMS,
    ...RANDOM_PARAMS,
  },
  inputs: {},
  outputs: { out: realWhen('real', true) },
  plan({ power, sampleRate, centerFrequency, samples, real, seed, channels }) {
    const out = new StreamSpec({
      type: real ? 'real' : 'complex',
      rate: sampleRate,
      channels: channelsOf(channels, centerFrequency),
      endless: samples === undefined,
    });
    const deviation = Math.sqrt(10 ** (power / 10) / out.shape.width);
    return {
      outputs: { out },
      length: samples,
      create(workspace, _run, change) {
        if (change) return Object.assign(change.previous, { deviation });
        const next = drawn(out, seed, workspace, (random): number => source.deviation * random.gaussian());
        const source = { ...generated(samples, next), deviation };
        return source;
      },
    };
  },
});
