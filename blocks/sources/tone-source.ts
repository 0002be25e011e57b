import { defineBlock } from '../../core/block/block.js';
import type { Change } from '../../core/block/declaration.js';
import { realWhen } from '../../core/block/ports.js';
import type { Source } from '../../core/block/processor.js';
import { Tones } from '../../core/dsp/sources/tones.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import type { Workspace } from '../../core/memory/workspace.js';
import { type Channel, StreamSpec } from '../../core/stream/spec.js';
import { angle, hertz, integer, number } from '../../core/values/kinds.js';
import type { ParamValues } from '../../core/values/param.js';
import { plural } from '../../core/values/words.js';
import { oneForEach, requireInBand } from '../checks.js';
import { channelsOf, generated, SIGNAL_PARAMS } from './generator.js';

/** Tones are made side by side and then added, this many samples over all of them at a time. */
const SAMPLES_AT_ONCE = 262_144;

const params = {
  frequency: hertz("Each tone's distance from the centre.").list(LIMITS.paths).live(),
  amplitude: number('For all tones, or for each.').orList(LIMITS.paths).default(1).live(),
  phase: angle('At the first sample, for all tones or for each.').orList(LIMITS.paths).default(0).live(),
  ...SIGNAL_PARAMS,
};

export const toneSource = defineBlock({
  type: 'tone_source',
  summary: 'A tone, or the sum of several.',
  details: 'x[n] = Σ amplitude·exp(j(2π·frequency·n/fs + phase)), or its real part.',
  params,
  inputs: {},
  outputs: { out: realWhen('real', true) },
  plan: (given) => planTones(given, channelsOf(1, given.centerFrequency)),
});

export const channelToneSource = defineBlock({
  type: 'channel_tone_source',
  summary: 'A bundle in which each channel has its own tone, or its own sum of tones.',
  details:
    'The tones are dealt to the channels in turn: of [1k, 2k, 3k, 4k] on two channels, the first has 1k and 3k. ' +
    'A single frequency goes to every channel.',
  params: {
    ...params,
    channels: integer('How many, or a list of their indices. Left out, one a tone.').orList(LIMITS.paths).optional(),
  },
  inputs: {},
  outputs: { out: realWhen('real', true) },
  plan: (given) => planTones(given, channelsOf(given.channels ?? given.frequency.length, given.centerFrequency)),
});

function planTones(given: ParamValues<typeof params>, channels: readonly Channel[]) {
  const { sampleRate: rate, samples, real } = given;
  const dealt = deal(given, channels.length);
  const out = new StreamSpec({ type: real ? 'real' : 'complex', rate, channels, endless: samples === undefined });
  return {
    outputs: { out },
    length: samples,
    create(workspace: Workspace, _run: unknown, change?: Change) {
      const oscillators = dealt.map((tones) => new Tones(tones, real, workspace));
      if (change) {
        const previous = change.previous as Source & { oscillators: Tones[] };
        for (const [c, each] of oscillators.entries()) each.continueFrom(change.sample, previous.oscillators[c]);
      }
      const output = workspace.buffer(out.shape);
      const next = (length: number) => {
        const y = output.take(length);
        for (const [c, oscillator] of oscillators.entries()) y.channel(c).set(oscillator.next(length).channel(0));
        return y;
      };
      const left = samples && samples - (change?.sample ?? 0);
      return { ...generated(left, next, Math.ceil(SAMPLES_AT_ONCE / dealt.flat().length)), oscillators };
    },
  };
}

/** The tones of each channel. */
function deal({ frequency, amplitude, phase, sampleRate }: ParamValues<typeof params>, channels: number) {
  const frequencies = frequency.length === 1 ? Array.from({ length: channels }, () => frequency[0]) : frequency;
  const each = frequencies.length / channels;
  if (!Number.isInteger(each)) {
    throw new PhasebankError(`cannot deal ${plural(frequency.length, 'tone')} to ${plural(channels, 'channel')}`, {
      parameter: 'frequency',
      hint: 'Give every channel as many tones. An amplitude of 0 silences one.',
    });
  }
  for (const f of frequency) requireInBand('frequency', f, sampleRate);
  const amplitudes = oneForEach('amplitude', amplitude, frequencies.length, 'tone');
  const phases = oneForEach('phase', phase, frequencies.length, 'tone');
  const tones = frequencies.map((f, i) => ({ cycles: f.over(sampleRate), amplitude: amplitudes[i], phase: phases[i] }));
  return Array.from({ length: channels }, (_, c) =>
    Array.from({ length: each }, (_, turn) => tones[turn * channels + c]),
  );
}
