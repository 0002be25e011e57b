import { defineBlock } from '../../core/block/block.js';
import { anyType, sameAsInput } from '../../core/block/ports.js';
import { rate } from '../../core/values/kinds.js';

export const retime = defineBlock({
  type: 'retime',
  summary: 'Take the same samples as a new stream, which starts at time 0 and may have another rate.',
  details:
    'It plays a signal faster or slower, and lets streams be joined sample by sample whatever their rates and clocks.',
  params: { sampleRate: rate('The rate that the samples now stand for. Left out, the same.').optional() },
  inputs: { in: anyType },
  outputs: { out: sameAsInput },
  plan({ sampleRate }, { in: input }) {
    const stretch = input.rate.over(sampleRate ?? input.rate);
    return {
      outputs: { out: input.with({ rate: sampleRate ?? input.rate, delay: input.delay.times(stretch) }) },
      restarts: true,
      create: () => ({ process: (x) => x.slice(0), moveTag: (tag) => ({ ...tag, time: tag.time.times(stretch) }) }),
    };
  },
});
