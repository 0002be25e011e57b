import { defineBlock } from '../../core/block/block.js';
import { bits, complex } from '../../core/block/ports.js';
import { CONSTELLATIONS } from '../../core/dsp/digital/constellation.js';
import { slice } from '../../core/dsp/digital/mapping.js';
import type { Samples } from '../../core/stream/samples.js';
import { CONSTELLATION } from './symbols.js';

export const slicer = defineBlock({
  type: 'slicer',
  role: 'detector',
  summary: 'Turn each symbol into the bits of the nearest point.',
  details: 'It undoes `mapper`, and expects one sample a symbol at unit power.',
  params: { constellation: CONSTELLATION },
  inputs: { in: complex },
  outputs: { out: bits },
  plan({ constellation }, { in: input }) {
    const points = CONSTELLATIONS[constellation];
    const out = input.resampledBy(points.bitsPerSymbol).with({ type: 'bits' });
    return {
      outputs: { out },
      create(workspace) {
        const output = workspace.buffer(out.shape);
        return {
          process(x: Samples) {
            const y = output.take(x.length * points.bitsPerSymbol);
            for (let c = 0; c < x.channels; c++) slice(points, x.channel(c), y.channel(c));
            return y;
          },
        };
      },
    };
  },
});
