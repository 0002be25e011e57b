// The tags that recordings carry, which other blocks may also read and make.
import { Rational } from '../core/stream/rational.js';
import type { TimedTag } from '../core/stream/tags.js';

/** The value of a tag with the key `capture`: the recorder started, or started again. */
export interface Capture {
  /** Hz by which every channel's centre lies above that in the stream's spec, from here on. */
  readonly retune: number;
  /** UTC, as in RFC 3339. */
  readonly datetime?: string;
}

/** The value of a tag with the key `timestamp`. */
export interface Timestamp {
  readonly datetime?: string;
  /** Seconds into the GPS week. */
  readonly gpsSeconds?: number;
}

/** The value of a tag with the key `annotation`. */
export interface Annotation {
  /** Absolute frequencies of the lower and the upper edge. */
  readonly band?: readonly [number, number];
  readonly label?: string;
  readonly comment?: string;
  readonly generator?: string;
  readonly uuid?: string;
}

/** A tag's fields. Users' blocks may give any value, so each is still to be checked. */
export function fieldsOf({ value }: TimedTag): Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}

const DATETIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(\.\d{1,30})?(?:Z|([+-]\d\d):?(\d\d)?)?$/i;

/** Seconds since 1970, exactly. Undefined for anything but a date and time. */
export function secondsOf(datetime: unknown): Rational | undefined {
  const [, date, clock, fraction = '0', hours = '+00', minutes = '00'] =
    (typeof datetime === 'string' && DATETIME.exec(datetime)) || [];
  // Date.parse knows no leap second, and takes 30 February for a day in March.
  if (!date || new Date(`${date}T00:00:00Z`).getUTCDate() !== Number(date.slice(-2))) return undefined;
  const leap = clock.endsWith(':60') ? 1 : 0;
  const seconds = Date.parse(`${date}T${leap ? clock.replace(/60$/, '59') : clock}${hours}:${minutes}`) / 1000 + leap;
  const isReal = !Number.isNaN(seconds) && (!leap || seconds % 86_400 === 0);
  return isReal ? Rational.fromDecimal(fraction).plus(seconds) : undefined;
}

const YEAR_10000 = 253_402_300_800;

/** To the nanosecond. Undefined outside the years 1970 to 9999. */
export function datetimeOf(seconds: Rational): string | undefined {
  if (seconds.compare(0) < 0 || seconds.compare(YEAR_10000) >= 0) return undefined;
  const nanoseconds = String(seconds.fraction().times(1e9).floor()).padStart(9, '0');
  return `${new Date(1000 * seconds.floor()).toISOString().slice(0, 19)}${`.${nanoseconds}`.replace(/\.?0*$/, '')}Z`;
}

/** As SigMF wants it, in UTC. One that is so already keeps its digits. Undefined for anything but a date and time. */
export function inUtc(datetime: unknown): string | undefined {
  const seconds = secondsOf(datetime);
  return seconds && (/T.*Z$/.test(String(datetime)) ? String(datetime) : datetimeOf(seconds));
}

export const byTime = (tags: readonly TimedTag[]): TimedTag[] => [...tags].sort((a, b) => a.time.compare(b.time));

/** When the first sample was taken, going by the earliest tag that holds a time. */
export function startOf(tags: readonly TimedTag[]): Rational | undefined {
  const dated = byTime(tags).find((tag) => secondsOf(fieldsOf(tag).datetime));
  return dated && secondsOf(fieldsOf(dated).datetime)?.minus(dated.time);
}

/** The tags of the part from `from` up to `to` seconds, timed from its start. `tags` are in order of time. */
export function tagsWithin(tags: readonly TimedTag[], from: Rational, to?: Rational): TimedTag[] {
  const within: TimedTag[] = [];
  let inForce: TimedTag | undefined;
  for (const tag of tags) {
    if (to && tag.time.compare(to) >= 0) break;
    const time = from.equals(0) ? tag.time : tag.time.minus(from);
    const end = tag.duration && time.plus(tag.duration);
    if (time.compare(0) >= 0) {
      if (tag.key === 'capture' && time.equals(0)) inForce = undefined;
      within.push(time === tag.time ? tag : { ...tag, time });
    } else if (end && end.compare(0) > 0) {
      within.push({ ...tag, time: Rational.ZERO, duration: end });
    } else if (tag.key === 'capture' || tag.key === 'timestamp') {
      const seconds = secondsOf(fieldsOf(tag).datetime)?.minus(time);
      const retune = fieldsOf(tag.key === 'capture' ? tag : (inForce ?? tag)).retune ?? 0;
      inForce = { key: 'capture', time: Rational.ZERO, value: { retune, datetime: seconds && datetimeOf(seconds) } };
    }
  }
  return inForce ? [inForce, ...within] : within;
}
