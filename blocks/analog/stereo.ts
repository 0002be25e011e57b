import { defineBlock } from '../../core/block/block.js';
import type { Expansion } from '../../core/block/declaration.js';
import { real } from '../../core/block/ports.js';
import { AUDIO_LEVEL, droopTaps, PILOT, PILOT_LEVEL, StereoDecoder } from '../../core/dsp/analog/stereo.js';
import { PhasebankError } from '../../core/errors.js';
import type { Rational } from '../../core/stream/rational.js';
import { count, flag } from '../../core/values/kinds.js';
import { formatRate, plural } from '../../core/values/words.js';
import { copyChannels } from '../bundles/copy-channels.js';
import { fir } from '../filters/fir.js';

const LEAST_RATE = 106_000;
const AUDIO_FILTER = { design: 'kaiser', passband: 15_000, stopband: 18_800 } as const;

function requireRoom(rate: Rational): void {
  if (rate.compare(LEAST_RATE) >= 0) return;
  throw new PhasebankError(`${formatRate(rate)} cannot carry the stereo multiplex, which reaches 53 kHz`, {
    hint: 'Run it at 192 kS/s or more.',
  });
}

const multiplex = defineBlock({
  type: 'stereo_multiplex',
  summary: 'Put pairs of channels and a pilot into one.',
  params: {},
  inputs: { in: real },
  outputs: { out: real },
  plan(_params, { in: input }) {
    const out = input.regrouped(
      input.channels.filter((_, c) => c % 2 === 0).map((channel, index) => ({ ...channel, index })),
    );
    const step = PILOT / input.rate.toNumber();
    return {
      outputs: { out },
      operations: 6 * out.shape.channels,
      create(workspace) {
        const buffer = workspace.buffer(out.shape);
        return {
          process(x) {
            const y = buffer.take(x.length);
            for (let c = 0; c < y.channels; c++) {
              const [left, right, both] = [x.channel(2 * c), x.channel(2 * c + 1), y.channel(c)];
              for (let n = 0; n < both.length; n++) {
                const theta = 2 * Math.PI * (((x.start + n) * step) % 1);
                const audio = left[n] + right[n] + (left[n] - right[n]) * Math.sin(2 * theta);
                both[n] = (AUDIO_LEVEL / 2) * audio + PILOT_LEVEL * Math.sin(theta);
              }
            }
            return y;
          },
        };
      },
    };
  },
});

const matrix = defineBlock({
  type: 'stereo_matrix',
  summary: 'Lock to the pilot, and switch the multiplex between left and right.',
  params: {},
  inputs: { in: real },
  outputs: { out: real },
  plan(_params, { in: input }) {
    const out = input.regrouped(
      input.channels.flatMap((channel, c) => [0, 1].map((side) => ({ ...channel, index: 2 * c + side }))),
    );
    return {
      outputs: { out },
      operations: 12 * input.shape.channels,
      create(workspace) {
        const buffer = workspace.buffer(out.shape);
        const decoders = input.channels.map(() => new StereoDecoder(input.rate.toNumber()));
        return {
          process(x) {
            const y = buffer.take(x.length);
            for (const [c, decoder] of decoders.entries())
              decoder.decode(y.channel(2 * c), y.channel(2 * c + 1), x.channel(c));
            return y;
          },
        };
      },
    };
  },
});

export const stereoMod = defineBlock({
  type: 'stereo_mod',
  summary: 'Make the FM stereo multiplex of a left and a right channel, for `fm_mod`.',
  details:
    '0.9·((L + R)/2 + (L − R)/2·sin 2θ) + 0.1·sin θ, with the pilot θ at 19 kHz. Each pair of channels gives one. ' +
    'The audio must end at 15 kHz.',
  params: {
    interpolation: count('Raise the rate this many times first, and cut the audio at 15 kHz.', { max: 1024 }).default(
      1,
    ),
    equalize: flag("Allow for the rising response of an `fm_mod` at the output's rate.").default(true),
  },
  example: { interpolation: 5 },
  inputs: { in: real },
  outputs: { out: real },
  plan({ interpolation, equalize }, { in: input }) {
    requireRoom(input.rate.times(interpolation));
    if (input.channels.length % 2 === 1) {
      throw new PhasebankError(`takes left and right in pairs, not ${plural(input.channels.length, 'channel')}`, {
        hint: 'Join two streams with "bundle".',
      });
    }
    return {
      chain: {
        ...(interpolation > 1 && { audio: fir.with({ taps: AUDIO_FILTER, interpolation }) }),
        multiplex: multiplex.with(),
        ...(equalize && { equalizer: fir.with({ taps: droopTaps(false) }) }),
      },
    };
  },
});

export const stereoDemod = defineBlock({
  type: 'stereo_demod',
  summary: 'Give left and right from the multiplex that `fm_demod` gives.',
  details:
    'The channel in place c gives channels 2c and 2c + 1, flat to 15 kHz. With no pilot, and for the 30 ms that ' +
    'it takes to lock, both are the mono signal. Follow it with `deemphasis`.',
  params: {
    decimation: count('Lower the rate this many times.', { max: 1024 }).default(1),
    equalize: flag("Allow for the falling response of an `fm_demod` at the input's rate.").default(true),
  },
  inputs: { in: real },
  outputs: { out: real },
  plan({ decimation, equalize }, { in: input }, { warn }): Expansion {
    if (input.rate.compare(LEAST_RATE) < 0) {
      warn(`${formatRate(input.rate)} cannot carry the stereo multiplex, so the output is mono; try 192 kS/s or more`);
      return {
        chain: {
          mono: copyChannels.with({ channels: input.channels.flatMap(({ index }) => [index, index]) }),
          audio: fir.with({ taps: decimation > 1 ? AUDIO_FILTER : [1], decimation }),
        },
      };
    }
    return {
      chain: {
        equalizer: fir.with({ taps: (equalize ? droopTaps(true) : [1]).map((tap) => tap / AUDIO_LEVEL) }),
        matrix: matrix.with(),
        audio: fir.with({ taps: AUDIO_FILTER, decimation }),
      },
    };
  },
});
