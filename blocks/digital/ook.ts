import { defineBlock } from '../../core/block/block.js';
import { channelwise } from '../../core/block/channelwise.js';
import { bits, complex, real } from '../../core/block/ports.js';
import { KeyedLevel } from '../../core/dsp/digital/keyed-level.js';
import { MovingSum } from '../../core/dsp/filters/moving-sum.js';
import { SAMPLES_PER_SYMBOL } from './fsk.js';
import { SYMBOL_RATE, symbolPeriod } from './symbols.js';

/** In bits: the time constants with which the levels are followed. */
const [ATTACK, DECAY] = [0.25, 100];

export const ookMod = defineBlock({
  type: 'ook_mod',
  summary: 'Send bits by on-off keying: a carrier of amplitude 1 at 0 Hz for a 1, and nothing for a 0.',
  params: { samplesPerSymbol: SAMPLES_PER_SYMBOL },
  inputs: { in: bits },
  outputs: { out: complex },
  plan: ({ samplesPerSymbol }, { in: input }) =>
    channelwise({
      output: input
        .resampledBy(samplesPerSymbol)
        .delayedBy((samplesPerSymbol - 1) / 2)
        .with({ type: 'complex' }),
      process(y, [x]) {
        for (let i = 0; i < y.length; i++) y[i] = i % 2 === 0 ? x[Math.floor(i / (2 * samplesPerSymbol))] : 0;
      },
    }),
});

export const ookDemod = defineBlock({
  type: 'ook_demod',
  summary: 'Give the envelope of an on-off keyed signal, averaged over a bit: about 1 for on and −1 for off.',
  details:
    'It follows both levels, and the carrier may be anywhere in the band. Follow it with `symbol_sync` and `slicer`.',
  params: { symbolRate: SYMBOL_RATE },
  inputs: { in: complex },
  outputs: { out: real },
  plan({ symbolRate }, { in: input }) {
    const samples = symbolPeriod(input, symbolRate, 2).round();
    return {
      symbolRate,
      state: input.shape.channels * samples,
      ...channelwise({
        output: input.with({ type: 'real' }).delayedBy((samples - 1) / 2),
        state: () => ({ sum: new MovingSum(samples), level: new KeyedLevel(ATTACK * samples, DECAY * samples) }),
        process(y, [x], { sum, level }) {
          for (let n = 0; n < y.length; n++) y[n] = level.next(sum.next(Math.sqrt(x[2 * n] ** 2 + x[2 * n + 1] ** 2)));
        },
      }),
    };
  },
});
