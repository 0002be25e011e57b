import { defineBlock } from '../../core/block/block.js';
import { real } from '../../core/block/ports.js';
import { Encoder } from '../../core/dsp/codec.js';
import { PhasebankError } from '../../core/errors.js';
import { PLAYERS } from '../../core/platform/audio.js';
import { choice } from '../../core/values/kinds.js';
import { formatRate, plural } from '../../core/values/words.js';
import { ENCODINGS } from '../../formats/write/container.js';

const [LOWEST_RATE, HIGHEST_RATE] = [2000, 192_000];

export const audioSink = defineBlock({
  type: 'audio_sink',
  summary: 'Play one channel, or a left and a right, on the loudspeaker.',
  details: 'It uses a player that the system has, and holds the run to the pace of the sound. Full scale is ±1.',
  params: { player: choice('The program to play with. Left out, the first that is installed.', PLAYERS).optional() },
  inputs: { in: real },
  outputs: {},
  plan({ player }, { in: { rate, shape } }) {
    if (shape.channels > 2) {
      throw new PhasebankError(`plays one channel or two, not ${plural(shape.channels, 'channel')}`, {
        hint: 'Put "select" or "sum" before it.',
      });
    }
    if (rate.compare(LOWEST_RATE) < 0 || rate.compare(HIGHEST_RATE) > 0) {
      throw new PhasebankError(`${formatRate(rate)} is no rate for a sound card`, {
        hint: 'Put a "resampler" with "output_rate: 48k" before it.',
      });
    }
    return {
      outputs: {},
      create(workspace, run) {
        const speaker = run.host.audio?.open({ rate: rate.round(), channels: shape.channels, player }, run);
        if (!speaker) {
          throw new PhasebankError('this platform cannot play audio', { hint: 'Write a WAV file with "file_sink".' });
        }
        const encoder = new Encoder(ENCODINGS.s16, shape, workspace);
        return {
          get blocked() {
            return speaker.blocked;
          },
          process: (x) => speaker.append(encoder.interleaved(x)),
          flush: () => speaker.end(),
          close: () => speaker.close(),
        };
      },
    };
  },
});
