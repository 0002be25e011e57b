// The last step of every design: scale the taps, round them, and measure what is left.
import { tapWords } from '../dsp/fixed/words.js';
import { NotMetError } from '../errors.js';
import { isAffordable } from './effort.js';
import { gainAt } from './response.js';
import { withUnitSum } from './shapes.js';
import {
  amplitudeOf,
  type Designed,
  enforcedLimits,
  measure,
  reachedInWords,
  referenceOf,
  type Specification,
  shortfall,
  type TapRounding,
} from './specification.js';

/** How much more than the limits an open length is asked for, in dB, until the measurement passes. */
const MARGINS = [0, 0.2, 1, 2, 4, 8, 16];
/** A miss by more than this is not made up by any margin. */
const HOPELESS_DB = 12;

/** Whole multiples of one step, with the largest tap at the full scale of a signed word. */
function roundedTo(bits: number | undefined, taps: Float64Array): Float64Array {
  if (bits === undefined) return taps;
  const step = taps.reduce((most, tap) => Math.max(most, Math.abs(tap)), 0) / (2 ** (bits - 1) - 1);
  return taps.map((tap) => Math.sign(tap) * Math.round(Math.abs(tap) / step) * step);
}

/** Rounded, and scaled to a gain of 1 at the reference frequency. Binary words come only as near to that as they can. */
export function finished(taps: Float64Array, { bits, scaling }: TapRounding = {}, reference = 0): Float64Array {
  if (bits !== undefined && scaling === 'binary') {
    const { words, shift } = tapWords(finished(taps, {}, reference), bits);
    return words.map((word) => word * 2 ** -shift);
  }
  const rounded = roundedTo(bits, taps);
  const gain = gainAt(rounded, reference);
  const scaled = reference === 0 ? withUnitSum(rounded) : rounded.map((tap) => tap / gain);
  if (scaled.every(Number.isFinite) && scaled.some((tap) => tap !== 0)) return scaled;
  throw new NotMetError(`these ${taps.length} taps pass nothing`, { hint: 'Try more taps, or more bits.' });
}

/** `needed` estimates the length that would meet the limits. */
export function verified(
  specification: Specification,
  design: (aim: Specification) => Designed,
  needed: number,
): Designed {
  const { bands, bits, length } = specification;
  const limits = enforcedLimits(specification);
  const { ripple, attenuation } = limits;
  const attempt = (margin: number) => {
    const aim = { ripple: ripple && ripple * amplitudeOf(-margin), attenuation: attenuation && attenuation + margin };
    const exact = design({ ...specification, ...aim });
    return { exact, result: { ...exact, taps: finished(exact.taps, specification, referenceOf(bands)) } };
  };
  if (ripple === undefined && attenuation === undefined) return attempt(0).result;

  const misses = [];
  for (const margin of length === undefined ? MARGINS : [0]) {
    const { exact, result } = attempt(margin);
    const reached = measure(result.taps, bands);
    const missing = shortfall(limits, reached);
    if (missing <= 0) return result;
    misses.push({ exact, reached, missing });
    if (missing > HOPELESS_DB || !isAffordable(exact.taps.length, 2 * (misses.length + 1))) break;
  }
  const { exact, reached } = misses.reduce((best, miss) => (miss.missing < best.missing ? miss : best));
  const count = exact.taps.length;
  const rounding = bits === undefined ? '' : `, rounded to ${bits} bits,`;
  const message = `the ${exact.method} design of ${count} taps${rounding} reaches ${reachedInWords(limits, reached)}`;
  if (bits !== undefined && (length === undefined || shortfall(limits, measure(exact.taps, bands)) <= 0)) {
    throw new NotMetError(message, { parameter: 'bits', hint: 'Try more bits: each is worth 5 to 6 dB.' });
  }
  const ease = 'Try moving the pass and stop edges apart, or easing the limits.';
  if (length === undefined) throw new NotMetError(message, { hint: ease });
  const advice = needed > count ? `It needs about ${needed} taps; leave` : 'Leave';
  throw new NotMetError(message, { parameter: 'length', hint: `${advice} the length open to have it found.\n${ease}` });
}
