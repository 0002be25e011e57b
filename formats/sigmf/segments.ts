// A stream's tags as the captures and annotations of SigMF.
import { Rational } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { isRetune, type TimedTag } from '../../core/stream/tags.js';
import { byTime, fieldsOf, inUtc } from '../tags.js';
import type { Share } from '../write/channel-shares.js';
import type { Contents } from '../write/container.js';
import { isHertz, textOf } from './fields.js';

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

interface Segment {
  readonly sample: number;
  readonly centres: readonly number[];
  readonly datetime?: string;
}

function captureOf({ sample, centres, datetime }: Segment): object {
  // A capture has one centre, so channels that differ in theirs need a field of our own.
  const shared = centres.every((centre) => centre === centres[0]);
  return {
    'core:sample_start': sample,
    ...(shared ? isHertz(centres[0]) && { 'core:frequency': centres[0] } : { 'phasebank:frequencies': centres }),
    'core:datetime': datetime,
  };
}

/** Tags that fall on one sample make one segment. */
function segmentsOf({ rate, channels }: StreamSpec, tags: readonly TimedTag[]): Segment[] {
  // A recording's own captures move the centres that live changes have set.
  let tuned = channels.map(({ frequency }) => frequency);
  let moved = 0;
  const centres = () => tuned.map((frequency) => frequency.plus(moved).toNumber());
  const segments: Segment[] = [{ sample: 0, centres: centres() }];
  for (const tag of tags) {
    const { retune, datetime } = fieldsOf(tag);
    const stated = inUtc(datetime);
    if (tag.key === 'timestamp' && !stated) continue;
    const sample = Math.max(0, tag.time.times(rate).floor());
    const last = segments[segments.length - 1];
    const replaced = last.sample === sample ? segments.pop() : undefined;
    if (isHertz(retune)) moved = retune;
    if (isRetune(tag)) {
      const byIndex = new Map(tag.value.channels.map(({ index, frequency }) => [index, frequency]));
      const before = tuned;
      tuned = channels.map(({ index }, c) => Rational.of(byIndex.get(index) ?? before[c]));
      // Only channels in other files have moved.
      if (!replaced && tuned.every((centre, c) => centre.toNumber() === before[c].toNumber())) continue;
    }
    segments.push({ sample, centres: centres(), datetime: stated ?? replaced?.datetime });
  }
  return segments;
}

/** The last segment that starts at or before this sample. */
export function indexAt(segments: readonly { readonly sample: number }[], sample: number): number {
  let [low, high] = [0, segments.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (segments[middle].sample <= sample) low = middle;
    else high = middle - 1;
  }
  return low;
}

function wordsOf(tag: TimedTag): object {
  if (tag.key !== 'annotation') {
    const printable = (_key: string, value: unknown) => (typeof value === 'bigint' ? String(value) : value);
    return { 'core:label': tag.key, 'core:comment': textOf(tag.value) ?? JSON.stringify(tag.value, printable) };
  }
  const { label, comment, generator, uuid } = fieldsOf(tag);
  return {
    'core:label': textOf(label),
    'core:comment': textOf(comment),
    'core:generator': textOf(generator),
    'core:uuid': textOf(uuid)?.match(UUID)?.[0],
  };
}

/** Undefined if the tag's band lies outside every channel for as long as it lasts. */
function annotationOf(
  tag: TimedTag,
  { rate }: StreamSpec,
  samples: number,
  segments: readonly Segment[],
  share?: Share,
) {
  const start = Math.max(0, tag.time.times(rate).floor());
  const end = tag.duration && Math.max(start, Math.min(samples, tag.time.plus(tag.duration).times(rate).ceil()));
  const { band } = fieldsOf(tag);
  const [lower, upper] = Array.isArray(band) ? band : [];
  const hasBand = isHertz(lower) && isHertz(upper);
  if (hasBand) {
    const half = rate.toNumber() / 2;
    const { below, above } = share ?? { below: half, above: half };
    const during = segments.slice(indexAt(segments, start), indexAt(segments, Math.max(start, (end ?? 0) - 1)) + 1);
    const touches = (centre: number) => lower < centre + above && (upper > centre - below || lower === centre - below);
    if (!during.some(({ centres }) => centres.some(touches))) return undefined;
  }
  return {
    'core:sample_start': start,
    'core:sample_count': end === undefined ? undefined : end - start,
    'core:freq_lower_edge': hasBand ? lower : undefined,
    'core:freq_upper_edge': hasBand ? upper : undefined,
    ...wordsOf(tag),
  };
}

export function capturesAndAnnotations(spec: StreamSpec, { samples, tags }: Contents, share?: Share) {
  const held = byTime(tags).filter(({ time }) => time.times(spec.rate).compare(Math.max(1, samples)) < 0);
  const startsSegment = (tag: TimedTag) => tag.key === 'capture' || tag.key === 'timestamp' || isRetune(tag);
  const segments = segmentsOf(spec, held.filter(startsSegment));
  // A stream whose centre nothing states lies at 0 Hz.
  const isPlaced = segments.some(({ centres }) => centres.some((centre) => centre !== 0));
  // One at a time, since there may be hundreds of thousands.
  function* annotations(): Generator<object> {
    for (const tag of held) {
      const annotation = !startsSegment(tag) && annotationOf(tag, spec, samples, segments, share);
      if (annotation) yield annotation;
    }
  }
  return {
    captures: segments.map((segment) => captureOf(isPlaced ? segment : { ...segment, centres: [] })),
    annotations: { [Symbol.iterator]: annotations },
  };
}
