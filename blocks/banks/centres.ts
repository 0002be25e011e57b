// What the blocks with a filter for each channel share.
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import type { Rational } from '../../core/stream/rational.js';
import { type Channel, numberedChannels, type StreamSpec } from '../../core/stream/spec.js';
import { hertz } from '../../core/values/kinds.js';
import { formatCount } from '../../core/values/words.js';
import { requireInBand } from '../checks.js';
import { taps } from '../filters/taps.js';

export const CENTRES = hertz("The centre of each pass band, from the stream's centre.").list(LIMITS.paths);
export const LOW_PASS = taps('The low-pass prototype h, at the high rate.');

/** Over all channels. */
export const MOST_IN_ALL = { taps: 16_777_216, paths: 1_048_576 } as const;

/** Each centre in cycles per sample. */
export function cyclesOf(centres: readonly Rational[], rate: Rational, from: string): Rational[] {
  for (const centre of centres) requireInBand('frequency', centre, rate, from);
  return centres.map((centre) => centre.over(rate));
}

/** A band-pass filter's taps hold an oscillator, so the phase of each band counts from the filter's input. */
export function bandsOf(input: StreamSpec, count: number): Channel[] {
  const tunedAt = (input.stage && input.channels[0].tunedAt) ?? input.delay;
  return numberedChannels(count, input.frequency).map((channel) => ({ ...channel, tunedAt }));
}

export function requireFewEnough(what: keyof typeof MOST_IN_ALL, each: number, channels: number): void {
  if (each * channels <= MOST_IN_ALL[what]) return;
  const size = `${formatCount(channels)} filters of ${formatCount(each)} ${what}`;
  throw new PhasebankError(`${size} are past the limit of ${formatCount(MOST_IN_ALL[what])} ${what} in all`, {
    parameter: 'frequency',
    hint: 'Try fewer channels, or a "channelizer", which shares one filter.',
  });
}
