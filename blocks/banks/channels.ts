// How a bank numbers its channels, and how users name them.
import { PhasebankError } from '../../core/errors.js';
import type { Rational } from '../../core/stream/rational.js';
import type { Channel, StreamSpec } from '../../core/stream/spec.js';
import { listOf } from '../../core/values/words.js';

/** Channels −floor(M/2) to ceil(M/2) − 1 of a band sampled at `rate`. The one at half the rate is the negative one. */
export function bankChannels(paths: number, rate: Rational, centre: Rational): Channel[] {
  const spacing = rate.over(paths);
  const band = { centre, rate };
  return Array.from({ length: paths }, (_, position) => {
    const index = position - Math.floor(paths / 2);
    return { index, frequency: centre.plus(spacing.times(index)), band };
  });
}

/** Where in a bundle each of these channels lies. */
export function positionsOf(indices: readonly number[], { channels, bins }: Pick<StreamSpec, 'channels' | 'bins'>) {
  const places = new Map(channels.map(({ index }, position) => [index, position]));
  const positions = indices.map((index) => {
    const position = places.get(index) ?? (bins && index > 0 && index < bins ? places.get(index - bins) : undefined);
    if (position !== undefined) return position;
    throw new PhasebankError(`there is no channel ${index}`, {
      parameter: 'channels',
      hint: `Choose from ${describeIndices(channels)}.`,
    });
  });
  requireDistinct(positions.map((position) => channels[position].index));
  return positions;
}

export function requireDistinct(indices: readonly number[]): void {
  const seen = new Set<number>();
  for (const index of indices) {
    if (seen.has(index)) throw new PhasebankError(`channel ${index} is named twice`, { parameter: 'channels' });
    seen.add(index);
  }
}

/** "-25..24" for a row, or else a list. */
export function describeIndices(channels: readonly Pick<Channel, 'index'>[]): string {
  const indices = channels.map(({ index }) => index);
  const inRow = indices.length > 2 && indices.every((index, i) => index === indices[0] + i);
  return inRow ? `${indices[0]}..${indices.at(-1)}` : listOf(indices);
}
