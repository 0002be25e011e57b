import { Tones } from '../../core/dsp/tones.js';
import { PhasebankError } from '../../core/errors.js';
import { defineBlock } from '../../core/graph/block.js';
import { realWhen } from '../../core/graph/ports.js';
import { LIMITS } from '../../core/limits.js';
import { StreamSpec } from '../../core/stream/spec.js';
import { angle, hertz, integer, number } from '../../core/values/kinds.js';
import { plural } from '../../core/values/words.js';
import { oneForEach, requireInBand } from '../checks.js';
import { channelsOf, generated, SIGNAL_PARAMS } from '../sources/generator.js';

/** Over all tones, which bounds the memory of a wide bundle. */
const SAMPLES_AT_ONCE = 262_144;

export const channelToneSource = defineBlock({
  type: 'channel_tone_source',
  summary: 'A bundle in which each channel has its own tone, or its own sum of tones.',
  details:
    'The tones are dealt to the channels in turn: of [1k, 2k, 3k, 4k] on two channels, the first has 1k and 3k. ' +
    'A single frequency goes to every channel.',
  params: {
    frequency: hertz("Each tone's distance from its channel's centre.").list(LIMITS.paths),
    amplitude: number('One for all tones, or one for each.').orList(LIMITS.paths).default(1),
    phase: angle('At the first sample: one for all tones, or one for each.').orList(LIMITS.paths).default(0),
    channels: integer('How many, or a list of their indices. Left out, one a tone.').orList(LIMITS.paths).optional(),
    ...SIGNAL_PARAMS,
  },
  inputs: {},
  outputs: { out: realWhen('real', true) },
  plan({ frequency, amplitude, phase, channels: wanted, sampleRate: rate, centerFrequency, samples, real }) {
    const channels = channelsOf(wanted ?? frequency.length, centerFrequency);
    const frequencies = frequency.length === 1 ? channels.map(() => frequency[0]) : frequency;
    const each = frequencies.length / channels.length;
    if (!Number.isInteger(each)) {
      throw new PhasebankError(
        `cannot deal ${plural(frequency.length, 'tone')} to ${plural(channels.length, 'channel')}`,
        {
          parameter: 'frequency',
          hint: 'Give every channel as many tones. An amplitude of 0 silences one.',
        },
      );
    }
    for (const f of frequency) requireInBand('frequency', f, rate);
    const [amplitudes, phases] = Object.entries({ amplitude, phase }).map(([name, values]) =>
      oneForEach(name, values, frequencies.length, 'tone'),
    );
    const tone = (i: number) => ({ cycles: frequencies[i].over(rate), amplitude: amplitudes[i], phase: phases[i] });
    const dealt = channels.map((_, c) => Array.from({ length: each }, (_, turn) => tone(turn * channels.length + c)));
    const out = new StreamSpec({ type: real ? 'real' : 'complex', rate, channels, endless: samples === undefined });
    return {
      outputs: { out },
      length: samples,
      create(workspace) {
        const oscillators = dealt.map((own) => new Tones(own, real, workspace));
        const output = workspace.buffer(out.shape);
        const next = (length: number) => {
          const y = output.take(length);
          for (const [c, oscillator] of oscillators.entries()) y.channel(c).set(oscillator.next(length).channel(0));
          return y;
        };
        return generated(samples, next, Math.ceil(SAMPLES_AT_ONCE / frequencies.length));
      },
    };
  },
});
