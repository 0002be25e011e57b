import { defineBlock } from '../../core/block/block.js';
import { bits, complex, real } from '../../core/block/ports.js';
import { gaussianTaps } from '../../core/design/gaussian.js';
import { PhasebankError } from '../../core/errors.js';
import { count, hertz, number } from '../../core/values/kinds.js';
import { fmDemod, fmMod } from '../analog/fm.js';
import { fir } from '../filters/fir.js';
import { movingAverage } from '../math/averages.js';
import { hold } from '../streams/hold.js';
import { lookup, packBits } from './packing.js';
import { SYMBOL_RATE, symbolPeriod } from './symbols.js';

/** By symbol, with the Gray code counting up from the lowest tone. */
const TONES: Readonly<Record<number, number[]>> = { 2: [-1, 1], 4: [-1, -1 / 3, 1, 1 / 3] };

export const SAMPLES_PER_SYMBOL = count('Output samples for each symbol.', { min: 2, max: 16_384 }).default(8);

const deviation = hertz('From the centre to the outermost tone. Left out, a quarter of the symbol rate, as in MSK.', {
  above: 0,
}).optional();

export const fskMod = defineBlock({
  type: 'fsk_mod',
  summary: 'Send bits by frequency-shift keying with continuous phase: FSK, GFSK, MSK or GMSK.',
  details:
    'A 1 is the higher tone, and four tones are 00, 01, 11 and 10 from the lowest. `bt` makes it GFSK, or with no ' +
    '`deviation` GMSK.',
  params: {
    samplesPerSymbol: SAMPLES_PER_SYMBOL,
    deviation,
    bt: number('The bandwidth of a Gaussian filter over the symbol rate, such as 0.5.', { min: 0.05 }).optional(),
    levels: count('The number of tones: 2 or 4.').default(2),
  },
  inputs: { in: bits },
  outputs: { out: complex },
  plan({ samplesPerSymbol, deviation, bt, levels }, { in: input }) {
    if (!TONES[levels]) throw new PhasebankError(`sends 2 or 4 tones, not ${levels}`, { parameter: 'levels' });
    const bits = Math.log2(levels);
    return {
      chain: {
        symbols: packBits.with({ bits }),
        tones: lookup.with({ table: TONES[levels] }),
        hold: hold.with({ samples: samplesPerSymbol }),
        ...(bt && { smooth: fir.with({ taps: gaussianTaps(bt, samplesPerSymbol), flush: true }) }),
        modulate: fmMod.with({ deviation: deviation ?? input.rate.over(4 * bits) }),
      },
    };
  },
});

export const fskDemod = defineBlock({
  type: 'fsk_demod',
  summary: 'Give the frequency of an FSK, GFSK or GMSK signal, averaged over a symbol.',
  details:
    'The outermost tones give ±1, and a carrier that is off adds an offset, which `slicer` follows. Put ' +
    '`symbol_sync` between the two. Give `bandwidth` if the stream is much wider than the signal.',
  params: {
    symbolRate: SYMBOL_RATE,
    deviation,
    bandwidth: hertz('The width of a filter that keeps noise from the discriminator. Left out, there is none.', {
      above: 0,
    }).optional(),
  },
  inputs: { in: complex },
  outputs: { out: real },
  plan({ symbolRate, deviation = symbolRate.over(4), bandwidth }, { in: input }) {
    const period = symbolPeriod(input, symbolRate, 2);
    const taps =
      bandwidth &&
      ({ design: 'kaiser', passband: bandwidth.over(2), stopband: bandwidth.times(0.75), attenuation: 40 } as const);
    return {
      chain: {
        ...(taps && taps.stopband.times(2).compare(input.rate) < 0 && { filter: fir.with({ taps }) }),
        discriminate: fmDemod.with({ deviation }),
        average: movingAverage.with({ samples: period.floor() }),
      },
    };
  },
});
