import { defineBlock } from '../../core/block/block.js';
import { bits } from '../../core/block/ports.js';
import { StreamSpec } from '../../core/stream/spec.js';
import { count, rate } from '../../core/values/kinds.js';
import { channelsOf, drawn, generated, RANDOM_PARAMS } from './generator.js';

export const bitSource = defineBlock({
  type: 'bit_source',
  summary: 'Seeded random bits.',
  params: {
    bitRate: rate('Bits per second.'),
    bits: count('How many to give on each channel. Left out, it never ends.', { min: 0 }).optional(),
    ...RANDOM_PARAMS,
  },
  inputs: {},
  outputs: { out: bits },
  plan({ bitRate, bits: length, seed, channels }) {
    const endless = length === undefined;
    const out = new StreamSpec({ type: 'bits', rate: bitRate, channels: channelsOf(channels), endless });
    return {
      outputs: { out },
      length,
      create: (workspace) =>
        generated(
          length,
          drawn(out, seed, workspace, (random) => random.word() >>> 31),
        ),
    };
  },
});
