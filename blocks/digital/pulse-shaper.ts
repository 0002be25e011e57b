import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { LIMITS } from '../../core/limits.js';
import { Rational } from '../../core/stream/rational.js';
import { count } from '../../core/values/kinds.js';
import { FLUSH, fir } from '../filters/fir.js';
import { PULSE_PARAMS, pulseTaps } from './symbols.js';

export const pulseShaper = defineBlock({
  type: 'pulse_shaper',
  summary: 'Turn symbols into a waveform of root-raised-cosine pulses.',
  details: 'The waveform has the power of the symbols, and `matched_filter` gives them back at their own level.',
  params: {
    samplesPerSymbol: count('Output samples for each symbol.', { min: 2, max: LIMITS.rateChange }).default(2),
    ...PULSE_PARAMS,
    flush: FLUSH,
  },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ samplesPerSymbol, rolloff, span, flush }, { in: input }) {
    const taps = pulseTaps(input.rate, Rational.of(samplesPerSymbol), rolloff, span);
    return { chain: { filter: fir.with({ taps, interpolation: samplesPerSymbol, flush }) } };
  },
});
