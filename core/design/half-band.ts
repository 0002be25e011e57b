// A low-pass whose bands mirror each other about a quarter of the rate. Every second tap but the centre is then zero.
import { PhasebankError } from '../errors.js';
import { isAffordable, requireAffordable } from './effort.js';
import { exchange } from './exchange.js';
import { kaiserAttenuation, kaiserBeta, kaiserLength, windowedSinc } from './kaiser.js';
import { depthOf } from './lowpass.js';
import { shortest } from './shortest.js';
import { type Designed, enforcedLimits, measure, type Specification, shortfall } from './specification.js';
import { verified } from './verified.js';

/** Past this, a search by the exchange takes more than a moment. */
const LONGEST_BY_REMEZ = 1023;
const TRIALS = 6;

/** The centre tap is exactly 1/2. The length is 4k + 3, so that the end taps are not zeros. */
export function designHalfBand(specification: Specification): Designed {
  const { bands, length } = specification;
  if (length !== undefined && length % 4 !== 3) {
    throw new PhasebankError(`a half-band filter has 3, 7, 11 … taps, not ${length}`, {
      parameter: 'length',
      hint: `Try ${length + 3 - (length % 4)}.`,
    });
  }
  const transition = bands[1].from - bands[0].to;
  const needed = kaiserLength(depthOf(enforcedLimits(specification)), transition);
  requireAffordable(length ?? needed, TRIALS);

  const withLength = (count: number): Designed => {
    const quick = count <= LONGEST_BY_REMEZ && isAffordable(count, TRIALS);
    const even = quick ? exchange({ length: count, bands, weight: () => 1 })?.taps : undefined;
    const taps = even ?? windowedSinc(count, 0.25, kaiserBeta(Math.min(300, kaiserAttenuation(count, transition))));
    return {
      taps: taps.map((tap, n) => (2 * n === count - 1 ? 0.5 : n % 2 ? 0 : tap)),
      method: even ? 'remez' : 'kaiser',
    };
  };
  const design = (aim: Specification) => {
    if (length !== undefined) return withLength(length);
    // The search counts from 3, which here stands for the shortest filter.
    const search = { estimate: needed / 4 + 2, tapsADecibel: 1 / (58 * transition), most: needed + 16 };
    const found = shortest(search, (k) => {
      const designed = withLength(4 * k - 9);
      return { ...designed, missing: shortfall(aim, measure(designed.taps, bands)) };
    });
    return found ?? withLength(3);
  };
  const { taps, method } = verified(specification, design, needed);
  return { taps: taps.map((tap) => tap / (2 * taps[taps.length >> 1])), method };
}
