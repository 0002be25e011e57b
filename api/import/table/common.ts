// What the rows of several families share.
import { PhasebankError } from '../../../core/errors.js';
import { quoted } from '../../../core/values/words.js';
import type { Complex } from '../python/values.js';
import type { Conversion, Row, Settings, Stream } from '../row.js';
import { Term, type TermLike } from '../term.js';

export const TURN = Term.of(2).times(Term.PI);

/** Each id, and its spelling from before GNU Radio's blocks were sorted into modules. */
export const spellings = (...ids: readonly string[]): string[] => [
  ...ids,
  ...ids.map((id) => id.replace(/^(analog_|blocks_|digital_)?/, 'gr_')),
];

/** A row that feeds its inputs to one block of ours. */
export function oneBlock(id: string, type: string, settings?: (block: Conversion) => Settings): Row {
  return {
    ids: spellings(id),
    becomes: `\`${type}\``,
    convert: (block) => block.add(type, settings?.(block), block.input, ...block.inputs.slice(1)),
  };
}

/** The entry of `table` that a parameter names. */
export function chosen<T>(table: Readonly<Record<string, T>>, name: string): T {
  if (Object.hasOwn(table, name)) return table[name];
  throw new PhasebankError(`${quoted(name)} is not known`);
}

/** A count that sizes a list, and so must be refused before any block has checked it. */
export function countOf(block: Conversion, key: string, fallback?: string, most = 1 << 16): Term {
  const count = block.whole(key, fallback);
  if (count.value >= 1 && count.value <= most) return count;
  throw new PhasebankError(`${key} must be from 1 to ${most}`);
}

export const upTo = (length: number): number[] => Array.from({ length }, (_, n) => n);

export const isReal = (block: Conversion): boolean => !['complex', ''].includes(block.option('type'));

/** A block that works on whole numbers drops the fraction. */
export const ofItsType = (block: Conversion, stream: Stream): Stream =>
  ['int', 'short', 'byte'].includes(block.option('type')) ? stream.pipe('round', { rounding: 'zero' }) : stream;

/** A byte travels as −128 to 127. */
export const asByte = (value: Term): Term => value.map((byte) => (byte << 24) >> 24, true);

/** Another for each block, since GNU Radio's sources are mostly left at one seed. */
export function seedOf({ grc }: Conversion): number {
  return 1 + [...grc.name].reduce((sum, letter) => (31 * sum + letter.charCodeAt(0)) % 9973, 0);
}

/** The frequency within half the rate of 0 that gives the same samples. */
export const aliased = (frequency: Term, rate: Term): Term =>
  Math.abs(frequency.value) <= rate.value / 2
    ? frequency
    : frequency.minus(rate.times(Math.round(frequency.value / rate.value)));

export const turned = (stream: Stream, phase: Term, gain: TermLike = 1): Stream =>
  phase.is(0) ? stream.scaled(gain) : stream.pipe('gain', { gain, phase });

export function timesComplex(stream: Stream, { re, im }: Complex): Stream {
  if (im.is(0)) return stream.scaled(re);
  const from = (value: number) => Term.from(value, [re, im]);
  return turned(stream, from(Math.atan2(im.value, re.value)), from(Math.hypot(re.value, im.value)));
}

export const plusComplex = (stream: Stream, { re, im }: Complex): Stream =>
  re.is(0) && im.is(0) ? stream : stream.pipe('add_constant', { value: re, imaginary: im });

/** y += α·(x − y) */
export const smoothed = (stream: Stream, alpha: Term): Stream =>
  alpha.is(1) ? stream : stream.pipe('iir', { numerator: [alpha], denominator: [1, alpha.minus(1)] });

/** The running RMS level, whose power is smoothed by α. */
export function rmsOf(stream: Stream, alpha: Term): Stream {
  if (alpha.value >= 1) return stream.pipe('magnitude');
  return stream.pipe('rms', { timeConstant: alpha.map((a) => -1 / Math.log1p(-a)).over(stream.rate) });
}

/** A vector's items, one after another. */
export const flattened = (stream: Stream): Stream =>
  stream.spec.channels.length > 1 ? stream.pipe('interleave') : stream;

export const vectorsOf = (stream: Stream, channels: Term): Stream =>
  channels.value === 1 ? stream : stream.pipe('deinterleave', { channels });
