import { defineBlock } from '../../core/block/block.js';
import { complex } from '../../core/block/ports.js';
import { StreamSpec } from '../../core/stream/spec.js';
import { count, rate } from '../../core/values/kinds.js';
import { channelsOf, drawn, generated, RANDOM_PARAMS } from './generator.js';

export const qpskSource = defineBlock({
  type: 'qpsk_source',
  role: 'mapper',
  summary: 'Seeded QPSK symbols, one sample each.',
  details: 'Each symbol is (±1 ± j)/√2. An interpolating `fir` with `rrc` taps turns them into a waveform.',
  params: {
    symbolRate: rate('Symbols per second.'),
    symbols: count('How many to give on each channel. Left out, it never ends.', { min: 0 }).optional(),
    ...RANDOM_PARAMS,
  },
  inputs: {},
  outputs: { out: complex },
  plan({ symbolRate, symbols, seed, channels }) {
    const endless = symbols === undefined;
    const out = new StreamSpec({ type: 'complex', rate: symbolRate, channels: channelsOf(channels), endless });
    return {
      outputs: { out },
      length: symbols,
      symbolRate,
      create: (workspace) =>
        generated(
          symbols,
          drawn(out, seed, workspace, (random) => (random.uniform() < 0.5 ? 1 : -1) * Math.SQRT1_2),
        ),
    };
  },
});
