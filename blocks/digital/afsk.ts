import { defineBlock } from '../../core/block/block.js';
import { channelwise } from '../../core/block/channelwise.js';
import { bits, real } from '../../core/block/ports.js';
import { AfskDemodulator } from '../../core/dsp/digital/afsk.js';
import { PhasebankError } from '../../core/errors.js';
import { Rational } from '../../core/stream/rational.js';
import { hertz, number, rate } from '../../core/values/kinds.js';
import type { ParamValues } from '../../core/values/param.js';
import { formatHertz, formatRate } from '../../core/values/words.js';
import { SYMBOL_RATE, symbolPeriod } from './symbols.js';

/** The least that the demodulator keeps, if it is given as many. */
const SAMPLES_PER_BIT = 6;

const TONES = {
  mark: hertz('The tone for a 1.', { above: 0 }).default('1200 Hz'),
  space: hertz('The tone for a 0.', { above: 0 }).default('2200 Hz'),
};

function inCycles({ mark, space }: ParamValues<typeof TONES>, sampleRate: Rational) {
  if (mark.equals(space)) throw new PhasebankError('the two tones are the same', { parameter: 'space' });
  const [parameter, higher] = mark.compare(space) > 0 ? ['mark', mark] : ['space', space];
  if (higher.times(2).compare(sampleRate) >= 0) {
    throw new PhasebankError(`a tone of ${formatHertz(higher)} does not fit in ${formatRate(sampleRate)}`, {
      parameter,
      hint: 'The sample rate must be above twice the higher tone.',
    });
  }
  return { mark: mark.over(sampleRate).toNumber(), space: space.over(sampleRate).toNumber() };
}

export const afskMod = defineBlock({
  type: 'afsk_mod',
  summary: 'Send bits as two audio tones, with no jump in phase.',
  details: 'The default tones are those of Bell 202 and packet radio. A bit need not last a whole number of samples.',
  params: {
    ...TONES,
    sampleRate: rate('Of the audio.').default('48 kS/s'),
    amplitude: number('The peak of the tones.', { min: 0 }).default(0.5).live(),
  },
  inputs: { in: bits },
  outputs: { out: real },
  plan({ sampleRate, amplitude, ...tones }, { in: input }) {
    const { mark, space } = inCycles(tones, sampleRate);
    const ratio = sampleRate.over(input.rate);
    const [samples, perBits] = [Number(ratio.numerator), Number(ratio.denominator)];
    const output = input.resampledBy(ratio).with({ type: 'real' }).delayedBy(ratio.over(2));
    symbolPeriod(output, input.rate, 1);
    return {
      symbolRate: input.rate,
      ...channelwise({
        output,
        // `phase` is in cycles at the start of a bit. The next sample is `late` / `perBits` samples after it.
        state: () => ({ phase: 0, late: 0 }),
        process(y, [x], state) {
          let written = 0;
          for (const bit of x) {
            const step = (bit ? mark : space) / perBits;
            for (; state.late < samples; state.late += perBits) {
              y[written++] = amplitude * Math.sin(2 * Math.PI * (state.phase + step * state.late));
            }
            state.late -= samples;
            state.phase = (state.phase + step * samples) % 1;
          }
          return written;
        },
      }),
    };
  },
});

export const afskDemod = defineBlock({
  type: 'afsk_demod',
  summary: 'Tell two audio tones apart: about 1 for mark and −1 for space.',
  details:
    'Each tone is measured against its own level, so the audio may be flat, pre-emphasised or de-emphasised. It ' +
    `keeps ${SAMPLES_PER_BIT} to ${2 * SAMPLES_PER_BIT} samples per bit. Follow it with \`bit_sync\`.`,
  params: { symbolRate: SYMBOL_RATE.default('1200 Bd'), ...TONES },
  inputs: { in: real },
  outputs: { out: real },
  plan({ symbolRate, ...given }, { in: input }) {
    const period = symbolPeriod(input, symbolRate, 2).toNumber();
    const tones = AfskDemodulator.tonesOf({ ...inCycles(given, input.rate), period });
    const { length } = tones[0][0];
    const decimation = Math.max(1, Math.floor(period / SAMPLES_PER_BIT));
    return {
      symbolRate,
      operations: (input.shape.channels * 4 * length) / decimation,
      state: input.shape.channels * length,
      ...channelwise({
        output: input.delayedBy((length - 1) / 2).resampledBy(Rational.of(1, decimation)),
        state: () => new AfskDemodulator(tones, decimation, period),
        process: (y, [x], demodulator) => demodulator.process(x, y),
      }),
    };
  },
});
