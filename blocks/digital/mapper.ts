import { defineBlock } from '../../core/block/block.js';
import { bitsOrReal, complex } from '../../core/block/ports.js';
import { Mapper } from '../../core/dsp/digital/mapping.js';
import { Rational } from '../../core/stream/rational.js';
import { constellationParam } from './constellation.js';

export const mapper = defineBlock({
  type: 'mapper',
  role: 'mapper',
  summary: 'Turn bits, or symbol numbers on a real stream, into points, one sample each.',
  details:
    "In QPSK and QAM the first half of a symbol's bits choose the real part and the rest the imaginary part. On each axis the Gray " +
    'code counts up from the most negative level. In 8PSK it counts anticlockwise from 1. Zeros complete the last symbol.',
  params: { constellation: constellationParam('The points.') },
  example: { constellation: 'qpsk' },
  inputs: { in: bitsOrReal },
  outputs: { out: complex },
  plan({ constellation }, { in: input }) {
    const { channels } = input.shape;
    const perSymbol = input.type === 'bits' ? constellation.bitsPerSymbol : 1;
    const out = input.resampledBy(Rational.of(1, perSymbol)).with({ type: 'complex' });
    return {
      outputs: { out },
      symbolRate: out.rate,
      state: channels,
      create: (workspace) => new Mapper(constellation, perSymbol, channels, workspace),
    };
  },
});
