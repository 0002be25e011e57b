import { defineBlock } from '../../core/block/block.js';
import { real } from '../../core/block/ports.js';
import { COLUMNS, Dtmf, KEYS } from '../../core/dsp/sources/dtmf.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { StreamSpec } from '../../core/stream/spec.js';
import { integer, number, seconds } from '../../core/values/kinds.js';
import { defineParam } from '../../core/values/param.js';
import { formatRate, quoted } from '../../core/values/words.js';
import { oneForEach } from '../checks.js';
import { samplesIn } from '../params.js';
import { channelsOf, generated, SIGNAL_PARAMS } from './generator.js';

const TEXT = { type: ['string', 'integer'] };
const HELP = 'Keys from 0-9, A-D, * and #. A list, or commas in the text, gives each channel its own.';

const digits = defineParam<string | readonly string[], string[]>(HELP, {
  kind: 'text, or a list',
  schema: { anyOf: [TEXT, { type: 'array', items: TEXT, minItems: 1 }] },
  read(raw, scope) {
    const dialled = [raw].flat().flatMap((item) => scope.text(item).split(','));
    if (dialled.length === 0) throw new PhasebankError('the list is empty');
    return dialled.map((written) => {
      const keys = written.trim().toUpperCase();
      const wrong = [...keys].find((key) => !KEYS.includes(key));
      if (wrong === undefined) return keys;
      throw new PhasebankError(`${quoted(wrong)} is not a key`, { hint: 'The keys are 0 to 9, A to D, * and #.' });
    });
  },
});

export const dtmfSource = defineBlock({
  type: 'dtmf_source',
  summary: 'The tones of a telephone keypad, with its own digits on each channel.',
  details: 'A gap comes before each digit, and after the last of the longest channel, where the stream ends.',
  params: {
    digits,
    duration: seconds('How long a key is held.', { above: 0 }).default('100 ms'),
    gap: seconds('The silence between keys.', { min: 0 }).default('100 ms'),
    amplitude: number('Of each of the two tones.').default(0.45),
    channels: integer('How many, or a list of their indices. Left out, as in `digits`.')
      .orList(LIMITS.paths)
      .optional(),
    sampleRate: SIGNAL_PARAMS.sampleRate,
  },
  example: { digits: '147#' },
  inputs: {},
  outputs: { out: real },
  plan({ digits, duration, gap, amplitude, channels: wanted, sampleRate: rate }) {
    const highest = Math.max(...COLUMNS);
    if (rate.compare(2 * highest) <= 0) {
      throw new PhasebankError(`${formatRate(rate)} cannot carry the highest tone, ${highest} Hz`, {
        parameter: 'sample_rate',
        hint: 'Try 8 kS/s.',
      });
    }
    const channels = channelsOf(wanted ?? digits.length);
    const options = {
      digits: oneForEach('digits', digits.length === 1 ? digits[0] : digits, channels.length),
      duration: samplesIn('duration', duration, rate),
      gap: samplesIn('gap', gap, rate),
      rate,
      amplitude,
    };
    const longest = digits.reduce((most, keys) => Math.max(most, keys.length), 0);
    const length = longest * (options.gap + options.duration) + options.gap;
    return {
      outputs: { out: new StreamSpec({ type: 'real', rate, channels }) },
      length,
      create(workspace) {
        const keypad = new Dtmf(options, workspace);
        return generated(length, (count) => keypad.next(count));
      },
    };
  },
});
