import { defineBlock } from '../../core/block/block.js';
import { channelwise } from '../../core/block/channelwise.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { WINDOW_NAMES, windowOf } from '../../core/design/windows.js';
import { LIMITS } from '../../core/limits.js';
import { choice, number } from '../../core/values/kinds.js';
import { oneForEach } from '../checks.js';

export const BETA = number("The β of Kaiser's window.", { min: 0, max: 100 }).default(6.76);

export const channelWindow = defineBlock({
  type: 'channel_window',
  summary: "Weight a bundle's channels by a window, or each by a number of its own.",
  details: 'Between `deinterleave` and `fft`, it makes a windowed transform of each frame.',
  params: {
    window: choice('A symmetric window across the channels.', WINDOW_NAMES).default('rectangular'),
    beta: BETA,
    weights: number('A further factor, for all channels or for each.').orList(LIMITS.paths).default(1).live(),
  },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ window, beta, weights }, { in: input }) {
    const { channels, width } = input.shape;
    const given = oneForEach('weights', weights, channels);
    const gains = windowOf(window, channels, beta).map((weight, c) => weight * given[c]);
    return {
      operations: channels * width,
      ...channelwise({
        output: input,
        state: (position) => position,
        process(y, [x], c) {
          for (let i = 0; i < y.length; i++) y[i] = gains[c] * x[i];
        },
      }),
    };
  },
});
