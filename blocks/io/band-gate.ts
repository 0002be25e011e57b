import { defineBlock } from '../../core/block/block.js';
import { complex } from '../../core/block/ports.js';
import type { Chunk } from '../../core/stream/chunk.js';
import { hertz } from '../../core/values/kinds.js';
import { fieldsOf } from '../../formats/tags.js';

export const bandGate = defineBlock({
  type: 'band_gate',
  summary: 'Silence each channel while a retuned recording does not cover it.',
  details: 'It follows the retunes of a `file_source` with `hold`, where such a channel would hold an alias.',
  params: {
    centerFrequency: hertz("The recording's first centre."),
    bandwidth: hertz("The width of the recording's band.", { above: 0 }),
  },
  example: { centerFrequency: 0, bandwidth: '1 MHz' },
  inputs: { in: complex },
  outputs: { out: complex },
  plan({ centerFrequency, bandwidth }, { in: input }) {
    const offsets = input.channels.map(({ frequency }) => frequency.minus(centerFrequency).toNumber());
    const half = bandwidth.toNumber() / 2;
    return {
      outputs: { out: input },
      create(workspace) {
        const output = workspace.buffer(input.shape);
        const tunings = [{ from: 0, tuned: 0 }];
        const process = (x: Chunk) => {
          for (const tag of x.tags) {
            const { tuned } = fieldsOf(tag);
            if (tag.key !== 'capture' || typeof tuned !== 'number') continue;
            const from = input.start.plus(tag.time).plus(input.delay).times(input.rate).ceil() - input.position();
            tunings.push({ from: tag.time.equals(0) ? 0 : from, tuned });
          }
          while (tunings.length > 1 && tunings[1].from <= x.start) tunings.shift();
          const y = output.take(x.length);
          x.copyTo(y);
          tunings.forEach(({ from, tuned }, i) => {
            const [first, end] = [from, tunings[i + 1]?.from ?? Infinity].map((n) => 2 * Math.max(0, n - x.start));
            offsets.forEach((offset, c) => {
              if (Math.abs(offset - tuned) > half) y.channel(c).fill(0, first, end);
            });
          });
          return y;
        };
        return { process };
      },
    };
  },
});
