import { defineBlock } from '../../core/block/block.js';
import { complexOrReal } from '../../core/block/ports.js';
import { stepsOf, toDecibels, wrapped } from '../../core/measure/levels.js';
import { ToneMeter } from '../../core/measure/tone.js';
import { LOBE_BINS } from '../../core/measure/welch.js';
import { cyclesOf, FREQUENCY } from './frequency.js';
import { FEWEST_FOR_SPECTRUM, meterPlan, requireRoom, SIZE, SKIP, transientOf } from './meter.js';

const TURN = 2 * Math.PI;

export const tone = defineBlock({
  type: 'tone',
  summary: 'Measure the level, frequency and phase of a tone on each channel.',
  details:
    'Results by channel: `level` (dB; amplitude 1 reads 0), `frequency` (unless it is given) and `phase` (at time ' +
    "zero, with the stream's delay taken out). From each channel of a bundle to the next: `phase_step`, and " +
    '`delay_step`, the seconds by which the next is later, within half a period of the tone.',
  params: { frequency: FREQUENCY, size: SIZE, skip: SKIP },
  inputs: { in: complexOrReal },
  outputs: {},
  plan({ frequency, size, skip: asked }, { in: input }, { from }) {
    requireRoom(input, size, 'size');
    const given = cyclesOf(frequency, input, from[0]);
    const skip = asked ?? transientOf(input);
    const rate = input.rate.toNumber();
    const sinceZero = skip - input.delay.times(input.rate).toNumber();
    const results = {
      level: 'dB',
      ...(!given && { frequency: 'Hz' }),
      phase: 'rad',
      ...(input.channels.length > 1 && { phase_step: 'rad', delay_step: 's' }),
    };
    // The search in a real signal starts above the lobe of its offset, so a peak just there is a lower tone's skirt.
    const leastClearance = given ? LOBE_BINS / 2 : LOBE_BINS + 1.5;
    const unless = 'there is no tone, or it is too near 0 Hz or half the rate for this size';
    return meterPlan({ input, results, skip: [skip], fewest: FEWEST_FOR_SPECTRUM, unless }, () => {
      const meter = new ToneMeter(input.shape, size, given);
      return {
        add: (x) => meter.add(x),
        figures() {
          const tones = meter.finish().map(({ power, cycles, phase, clearance }) => {
            const mirrored = input.type === 'real' && cycles !== 0 && clearance < leastClearance;
            if (power > 0 && !mirrored) return { power, cycles, phase };
            return { power: given && !mirrored ? 0 : Number.NaN, cycles: Number.NaN, phase: Number.NaN };
          });
          const phases = tones.map(({ phase, cycles }) => wrapped(phase - TURN * cycles * sinceZero, TURN));
          const steps = stepsOf(phases).map((step) => wrapped(step, TURN));
          return {
            level: tones.map(({ power }) => toDecibels(power)),
            frequency: tones.map(({ cycles }) => cycles * rate),
            phase: phases,
            phase_step: steps,
            delay_step: steps.map((step, c) => -step / (TURN * tones[c].cycles * rate)),
          };
        },
      };
    });
  },
});
