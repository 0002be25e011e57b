// Oversampled channels overlap their neighbours in frequency, but their filters pass little of the overlap.
import type { StreamSpec } from '../../core/stream/spec.js';

/** How far a channel's own part of the band reaches from its centre, in Hz. */
export interface Share {
  readonly below: number;
  readonly above: number;
}

/** Channels that lie closer than their rate over this are meant to overlap. */
const MOST_OVERSAMPLING = 4;

/** On a grid, a channel reaches half way to its neighbours. Otherwise it has all of its rate, and no share is given. */
export function sharesOf({ channels, rate, bins }: StreamSpec): readonly Share[] {
  const centres = channels.map(({ frequency }) => frequency).sort((a, b) => a.compare(b));
  const gaps = centres.slice(1).map((centre, i) => centre.minus(centres[i]));
  const isGrid = gaps.length >= (bins ? 1 : 2) && gaps.every((gap) => gap.equals(gaps[0]));
  if (!isGrid || gaps[0].compare(rate) >= 0 || gaps[0].times(MOST_OVERSAMPLING).compare(rate) < 0) return [];
  const reach = (isOuter: boolean) => (isOuter ? rate : gaps[0]).toNumber() / 2;
  return channels.map(({ frequency }) => ({
    below: reach(frequency.equals(centres[0])),
    above: reach(frequency.equals(centres[gaps.length])),
  }));
}
