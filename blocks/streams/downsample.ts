import { defineBlock } from '../../core/block/block.js';
import { channelwise } from '../../core/block/channelwise.js';
import { anyType, sameAsInput } from '../../core/block/ports.js';
import { Rational } from '../../core/stream/rational.js';
import { count } from '../../core/values/kinds.js';
import { requireOffsetBelow } from '../checks.js';

export const downsample = defineBlock({
  type: 'downsample',
  summary: 'Keep one sample in D, with no filter.',
  details: 'y[m] = x[mD + o].',
  params: { decimation: count('D.'), offset: count('o: the first sample to keep.', { min: 0 }).default(0) },
  inputs: { in: anyType },
  outputs: { out: sameAsInput },
  plan({ decimation, offset }, { in: input }) {
    requireOffsetBelow(offset, decimation, 'the decimation');
    const { width } = input.shape;
    return channelwise({
      output: input.delayedBy(-offset).resampledBy(Rational.of(1, decimation)),
      state: () => ({ next: offset * width }),
      process(y, [x], state) {
        let written = 0;
        for (; state.next < x.length; state.next += decimation * width) {
          for (let k = 0; k < width; k++) y[written++] = x[state.next + k];
        }
        state.next -= x.length;
        return written / width;
      },
    });
  },
});
