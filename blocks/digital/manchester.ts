import { defineBlock } from '../../core/block/block.js';
import { channelwise } from '../../core/block/channelwise.js';
import { bits } from '../../core/block/ports.js';
import { Rational } from '../../core/stream/rational.js';
import { choice } from '../../core/values/kinds.js';

const params = {
  convention: choice('`ieee` sends a 1 as 01, and `thomas` as 10.', ['ieee', 'thomas']).default('ieee'),
};

/** How much evidence for one pairing is kept: enough to outlast a few wrong bits. */
const MOST_EVIDENCE = 4;

export const manchesterEncoder = defineBlock({
  type: 'manchester_encoder',
  summary: 'Send each bit as two that differ, so that the signal has no DC and carries its clock.',
  params,
  inputs: { in: bits },
  outputs: { out: bits },
  plan: ({ convention }, { in: input }) =>
    channelwise({
      output: input.resampledBy(2),
      process(y, [x]) {
        const flip = Number(convention === 'ieee');
        for (let n = 0; n < y.length; n++) y[n] = x[n >> 1] ^ (n & 1) ^ flip;
      },
    }),
});

export const manchesterDecoder = defineBlock({
  type: 'manchester_decoder',
  summary: 'Undo a `manchester_encoder`, wherever the stream starts.',
  details: 'Two equal bits in a row cannot be a pair, and from those it learns how the bits pair up.',
  params,
  inputs: { in: bits },
  outputs: { out: bits },
  plan: ({ convention }, { in: input }) =>
    channelwise({
      output: input.resampledBy(Rational.of(1, 2)),
      // Evidence above 0 says that pairs start on odd samples.
      state: () => ({ last: -1, isOdd: false, evidence: 0 }),
      process(y, [x], state) {
        const flip = Number(convention === 'thomas');
        let written = 0;
        for (const bit of x) {
          const vote = bit !== state.last ? 0 : state.isOdd ? 1 : -1;
          state.evidence = Math.max(-MOST_EVIDENCE, Math.min(MOST_EVIDENCE, state.evidence + vote));
          if (state.isOdd) y[written++] = (state.evidence > 0 ? state.last : bit) ^ flip;
          state.last = bit;
          state.isOdd = !state.isOdd;
        }
        return written;
      },
    }),
});
