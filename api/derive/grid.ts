import { LIMITS } from '../../core/limits.js';
import { fftOperations, filterOperations, mixerOperations } from '../../core/measure/operations.js';
import { gcd, mod, Rational } from '../../core/stream/rational.js';
import { formatCount, formatHertz } from '../../core/values/words.js';
import type { MixerBank } from './mixer-bank.js';

/** Channel i lies at origin + channels[i]·fs/M. */
export interface Grid {
  readonly paths: number;
  readonly origin: Rational;
  /** Signed, as a bank numbers them. */
  readonly channels: readonly number[];
}

/** Any frequencies lie on a fine enough grid. One counts if it is no finer than this, or than the filter calls for. */
const USUAL_PATHS = 256;
const PATHS_FOR_EACH = 4;

/** The grid that gives the cheapest bank, or a sentence on why there is none. */
export function findGrid({ frequencies, input, taps, rate, decimation, sending }: MixerBank): Grid | string {
  const { shape } = input.spec;
  const step = sending?.interpolation ?? decimation;
  const scale = Math.max(taps.length, step, frequencies.length);
  const most = Math.min(LIMITS.paths, Math.max(USUAL_PATHS, PATHS_FOR_EACH * scale));
  const gridFrom = (origin: Rational): Grid | Rational => {
    let paths = 1;
    for (const frequency of frequencies) {
      const needed = Number(frequency.minus(origin).over(rate).denominator);
      paths = needed > most ? needed : (paths * needed) / gcd(paths, needed);
      if (paths > most) return frequency;
    }
    const half = Math.floor(paths / 2);
    const channels = frequencies.map((f) => mod(f.minus(origin).over(rate).times(paths).round() + half, paths) - half);
    return { paths, origin, channels };
  };

  const centred = gridFrom(Rational.ZERO);
  // A grid that misses 0 Hz needs one mixer in front, which takes the channel nearest to it there.
  const nearest = frequencies.reduce((a, b) => (b.abs().compare(a.abs()) < 0 ? b : a));
  const grids = [centred, ...(frequencies.length > 1 ? [gridFrom(nearest)] : [])].filter((grid) => 'paths' in grid);
  const cost = ({ paths, origin }: Grid) =>
    fftOperations(paths) +
    (origin.equals(0)
      ? filterOperations(taps.length, shape.width)
      : filterOperations(taps.length, 2) + step * mixerOperations(shape.width));
  if (grids.length > 0) return grids.reduce((a, b) => (cost(b) < cost(a) ? b : a));
  const stray = 'paths' in centred ? '' : `, and ${formatHertz(centred)} is the first that does not fit`;
  return (
    'The channels lie on no grid, so the taps of a path have no phase in common and no filter can be shared. ' +
    `The next step needs centres spaced by multiples of fs/M, for some M up to ${formatCount(most)}${stray}. ` +
    'If a frequency was rounded, write it exactly, as in 100 kHz / 3.'
  );
}
