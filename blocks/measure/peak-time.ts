import { defineBlock } from '../../core/block/block.js';
import { complexOrReal } from '../../core/block/ports.js';
import { ENVELOPE_CELLS, Envelope } from '../../core/measure/envelope.js';
import { stepsOf, toDecibels } from '../../core/measure/levels.js';
import { count } from '../../core/values/kinds.js';
import { FEWEST_SAMPLES, meterPlan, requireRoom, SKIP, transientOf } from './meter.js';

export const peakTime = defineBlock({
  type: 'peak_time',
  summary: 'Measure when the power of each channel peaks, as under a sweep.',
  details:
    'Results by channel: `level` (dB), `width` (seconds above half the peak) and `time` (the middle of that stretch, ' +
    "less the stream's delay). In a bundle, `step` is the time from each channel to the next. " +
    'Time is resolved to a thousandth of the stream or better.',
  params: {
    average: count('Samples to average the power over. A real or noisy signal needs many.').default(1),
    skip: SKIP,
  },
  inputs: { in: complexOrReal },
  outputs: {},
  plan({ average, skip: asked }, { in: input }) {
    requireRoom(input, ENVELOPE_CELLS);
    const skip = asked ?? transientOf(input);
    const rate = input.rate.toNumber();
    const results = { time: 's', level: 'dB', width: 's', ...(input.channels.length > 1 && { step: 's' }) };
    const unless = 'the power has no peak';
    return meterPlan({ input, results, skip: [skip], fewest: FEWEST_SAMPLES * average, unless }, () => {
      const envelope = new Envelope(input.channels.length, average);
      return {
        add: (x) => envelope.add(x),
        figures() {
          const peaks = input.channels.map((_, c) => envelope.peak(c));
          const time = peaks.map(({ middle }) => (skip + middle) / rate - input.delay.toNumber());
          return {
            time,
            level: peaks.map(({ power }) => toDecibels(power)),
            width: peaks.map(({ width }) => width / rate),
            step: stepsOf(time),
          };
        },
      };
    });
  },
});
