import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { FLUSH, fir } from '../filters/fir.js';
import { PULSE_PARAMS, pulseTaps, SYMBOL_RATE, symbolPeriod } from './symbols.js';

export const matchedFilter = defineBlock({
  type: 'matched_filter',
  summary: 'Filter with the root-raised-cosine pulse that was sent.',
  details: 'The rate stays as it is. Follow it with `symbol_sampler` or `symbol_sync`.',
  params: { symbolRate: SYMBOL_RATE, ...PULSE_PARAMS, flush: FLUSH },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ symbolRate, rolloff, span, flush }, { in: input }) {
    const taps = pulseTaps(symbolRate, symbolPeriod(input, symbolRate, 1), rolloff, span);
    return { chain: { filter: fir.with({ taps, flush }) } };
  },
});
