import { defineBlock } from '../../core/block/block.js';
import { channelwise } from '../../core/block/channelwise.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { decibels, number, seconds } from '../../core/values/kinds.js';
import { smoothingFor } from '../params.js';

/** No sample leaves larger than this many times `level`. */
const HEADROOM = 4;
/** A sample counts as at most this many times the envelope, so a lone huge one hardly moves the gain. */
const LARGEST_STEP = 10;

export const agc = defineBlock({
  type: 'agc',
  summary: 'Bring each channel to one level, whatever its strength.',
  details:
    'y = level·x/e, where the envelope e follows |x| up with `attack` and down with `decay`. No sample leaves above ' +
    "4·level. NaN gives 0. After zeros, such as a closed squelch's, the gain is found afresh.",
  params: {
    level: number('The envelope of the output.', { above: 0 }).default(0.25).live(),
    attack: seconds('The time constant for a rising signal.', { above: 0 }).default('5 ms').live(),
    decay: seconds('The time constant for a falling one.', { above: 0 }).default('300 ms').live(),
    maxGain: decibels('The most gain.', { min: -300, max: 300 }).default(100).live(),
  },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ level, attack, decay, maxGain }, { in: input }) {
    const { channels, width } = input.shape;
    const [up, down] = [attack, decay].map((time) => smoothingFor(time, input.rate));
    const least = level / 10 ** (maxGain / 20);
    const silence = Math.max(32, 1 / up);
    return {
      operations: channels * (2 * width + 3),
      state: 2 * channels,
      ...channelwise({
        output: input,
        state: () => ({ envelope: least, zeros: 0 }),
        process(y, [x], state) {
          let { envelope, zeros } = state;
          for (let i = 0; i < y.length; i += width) {
            const size = width === 2 ? Math.sqrt(x[i] * x[i] + x[i + 1] * x[i + 1]) : Math.abs(x[i]);
            if (size > 0 && size < Infinity) {
              zeros = 0;
              envelope +=
                size > envelope ? up * (Math.min(size, LARGEST_STEP * envelope) - envelope) : down * (size - envelope);
              if (envelope < least) envelope = least;
              const gain = level / (size > HEADROOM * envelope ? size / HEADROOM : envelope);
              y[i] = gain * x[i];
              if (width === 2) y[i + 1] = gain * x[i + 1];
            } else {
              y[i] = y[i + width - 1] = 0;
              if (++zeros > silence) envelope = least;
            }
          }
          state.envelope = envelope;
          state.zeros = zeros;
        },
      }),
    };
  },
});
