// A candidate as a chain of blocks, with parameters as a user would write them.
import { DEFAULT_RIPPLE } from '../design/specification.js';
import { Rational } from '../stream/rational.js';
import type { Candidate } from './candidates.js';
import type { Lowpass } from './lowpass.js';
import type { Goal } from './request.js';

export type Plain = string | number | boolean | readonly Plain[] | { readonly [key: string]: Plain };

export interface ChainBlock {
  readonly name: string;
  readonly type: 'mixer' | 'channelizer' | 'overlap_save' | 'copy_channels' | 'resampler' | 'renumber';
  /** In camelCase. */
  readonly params: Readonly<Record<string, Plain>>;
}

/** A number if that is exact, and else a fraction. */
export function exactly(value: Rational): number | string {
  const number = value.toNumber();
  return value.equals(number) ? number : `${value}`;
}

/** Evenly spaced values are written as a range. */
function listed(values: readonly Rational[]): Plain {
  if (values.length < 4) return values.map(exactly);
  const step = values[1].minus(values[0]);
  if (step.equals(0) || values.some((value, i) => i > 0 && !value.minus(values[i - 1]).equals(step))) {
    return values.map(exactly);
  }
  if (step.equals(1) && values[0].isInteger) return `${values[0]}..${values.at(-1)}`;
  return `${exactly(values[0])} + ${exactly(step)} * (0..${values.length - 1})`;
}

const whole = (values: readonly number[]) => listed(values.map((value) => Rational.of(value)));
const counting = (length: number) => Array.from({ length }, (_, i) => i);
const rounded = (value: number) => Number(value.toPrecision(12));

export function chainFor({ method, bank, filters }: Candidate, { input, channels }: Goal): ChainBlock[] {
  const recorded = input.channels.length;
  const ripple = Math.floor((1000 * DEFAULT_RIPPLE) / (filters.length + (bank?.filter ? 1 : 0))) / 1000;
  const taps = ({ design, passband, stopband, attenuation }: Lowpass) => {
    return { design, passband: rounded(passband), stopband: rounded(stopband), ripple, attenuation };
  };
  const chain: ChainBlock[] = [];
  const add = (name: string, type: ChainBlock['type'], params: ChainBlock['params']) =>
    chain.push({ name, type, params });
  // The numbers of the channels so far, and what is left to tune in each wanted one.
  let indices = input.channels.map(({ index }) => index);
  let left = channels.map(({ offset }) => offset);
  let sources = channels.map(() => 0);

  if (bank) {
    const { paths, shift, bins, distinct } = bank.grid;
    if (!shift.equals(0)) add('shift', 'mixer', { frequency: exactly(shift) });
    add('bank', method === 'bank' ? 'channelizer' : 'overlap_save', {
      paths,
      outputRate: exactly(bank.filter?.to ?? input.rate),
      channels: whole(distinct),
      taps: bank.filter ? taps(bank.filter) : [1],
    });
    const [spacing, places] = [input.rate.over(paths), new Map(distinct.map((bin, place) => [bin, place]))];
    left = left.map((offset, i) => offset.minus(shift).minus(spacing.times(bins[i])));
    sources = bins.map((bin) => places.get(bin) ?? 0);
    indices = recorded === 1 ? [...distinct] : counting(recorded * distinct.length);
  }

  const total = recorded * channels.length;
  // A mixer fans one stream out by itself.
  if (indices.length > 1 && indices.length < total) {
    const each = indices.length / recorded;
    const copies = counting(recorded).flatMap((c) => sources.map((source) => indices[c * each + source]));
    add('copy', 'copy_channels', { channels: whole(copies) });
  }
  if (indices.length < total) indices = counting(total);
  if (left.some((offset) => !offset.equals(0)) || chain.length + filters.length === 0) {
    add('tune', 'mixer', { frequency: listed(counting(recorded).flatMap(() => left)) });
  }
  filters.forEach((filter, i) => {
    const name = i === filters.length - 1 ? 'filter' : `decimate${filters.length > 2 ? `_${i + 1}` : ''}`;
    add(name, 'resampler', { outputRate: exactly(filter.to), taps: taps(filter) });
  });
  const wanted = recorded === 1 ? channels.map(({ index }) => index) : counting(total);
  if (wanted.some((index, i) => index !== indices[i])) add('number', 'renumber', { channels: whole(wanted) });
  return chain;
}
