// The part of a recording that is asked for, and the stream that it gives.
import { PhasebankError } from '../../core/errors.js';
import { Rational } from '../../core/stream/rational.js';
import type { Span } from '../../core/values/span.js';
import { formatCount, plural } from '../../core/values/words.js';
import { frameBytesOf } from '../raw.js';
import { lengthOf, type Recording, specOf } from './recording.js';
import type { Excerpt } from './recording-reader.js';

export interface ExcerptOptions {
  readonly start?: Span;
  readonly duration?: Span;
  readonly samples?: number;
  readonly invert?: boolean;
}

/** The most samples that will be read, if anything limits them. */
function samplesFrom(recording: Recording, start: number, wanted?: number): number | undefined {
  const { name, announced } = recording;
  const length = lengthOf(recording) ?? (announced && Math.floor(announced / frameBytesOf(recording)));
  if (length === undefined) return wanted;
  if (start <= length) return Math.min(length - start, wanted ?? length);
  throw new PhasebankError(
    `sample ${formatCount(start)} is past the end of ${name}, which holds ${plural(length, 'sample')}`,
    { parameter: 'start' },
  );
}

export function excerptOf(recording: Recording, options: ExcerptOptions): Excerpt {
  const whole = specOf(recording);
  const { rate } = whole;
  const start = options.start?.samplesAt(rate) ?? 0;
  const limits = [options.samples, options.duration?.samplesAt(rate)].filter((limit) => limit !== undefined);
  // The centre of a real IF is its oscillator. If that lies above the band, the band starts fs/2 below it.
  const lowered = options.invert && whole.type === 'real' && !whole.frequency.equals(0);
  const channels = whole.channels.map((channel) =>
    lowered ? { ...channel, frequency: channel.frequency.minus(rate.over(2)) } : channel,
  );
  return {
    recording,
    spec: whole.with({ start: Rational.of(start, rate), channels }),
    start,
    samples: samplesFrom(recording, start, limits.length > 0 ? Math.min(...limits) : undefined),
  };
}
