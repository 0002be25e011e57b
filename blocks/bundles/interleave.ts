import { defineBlock } from '../../core/block/block.js';
import { anyType, sameAsInput } from '../../core/block/ports.js';
import { LIMITS } from '../../core/limits.js';
import { Rational } from '../../core/stream/rational.js';
import { numberedChannels } from '../../core/stream/spec.js';
import { count } from '../../core/values/kinds.js';
import { requireOneChannel } from '../checks.js';

export const deinterleave = defineBlock({
  type: 'deinterleave',
  summary: 'Deal a stream out to N channels, at 1/N of the rate.',
  details: 'Channel c carries x[mN + c]. A last frame of fewer than N samples is left out.',
  params: { channels: count('N.', { max: LIMITS.paths }) },
  inputs: { in: anyType },
  outputs: { out: sameAsInput },
  plan({ channels }, { in: input }, context) {
    requireOneChannel(input, context);
    const { width } = input.shape;
    const out = input.resampledBy(Rational.of(1, channels)).regrouped(numberedChannels(channels, input.frequency));
    return {
      outputs: { out },
      state: channels * width,
      create(workspace) {
        const buffer = workspace.buffer(out.shape);
        const frame = new Float32Array(channels * width);
        let held = 0;
        return {
          process(chunk) {
            const x = chunk.channel(0);
            const y = buffer.take(Math.floor((held + x.length) / frame.length));
            const { data, stride } = y;
            for (let i = 0, at = 0; i < x.length; i++) {
              frame[held++] = x[i];
              if (held < frame.length) continue;
              for (let c = 0; c < channels; c++) {
                for (let k = 0; k < width; k++) data[c * stride + at + k] = frame[c * width + k];
              }
              at += width;
              held = 0;
            }
            return y;
          },
        };
      },
    };
  },
});

export const interleave = defineBlock({
  type: 'interleave',
  summary: "Take a sample from each of a bundle's N channels in turn, at N times the rate.",
  details: 'y[mN + c] is sample m of the channel in place c.',
  params: {},
  inputs: { in: anyType },
  outputs: { out: sameAsInput },
  plan(_params, { in: input }) {
    const { channels, width } = input.shape;
    const out = input.resampledBy(channels).regrouped(numberedChannels(1, input.frequency));
    return {
      outputs: { out },
      create(workspace) {
        const buffer = workspace.buffer(out.shape);
        return {
          process({ data, stride, length }) {
            const y = buffer.take(length * channels);
            const values = y.channel(0);
            for (let i = 0, at = 0; i < length * width; i += width) {
              for (let c = 0; c < channels; c++)
                for (let k = 0; k < width; k++) values[at++] = data[c * stride + i + k];
            }
            return y;
          },
        };
      },
    };
  },
});
