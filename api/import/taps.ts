// GNU Radio's taps as ours: a design where they came from `firdes`, and otherwise a list.
import type { FilterDesign } from './python/firdes.js';
import { complexOf, Sequence, type Value } from './python/values.js';
import type { Setting, Stream } from './row.js';
import { Term, type TermLike } from './term.js';

export interface Taps {
  readonly real: readonly number[];
  /** Only if some tap has an imaginary part. */
  readonly imaginary?: readonly number[];
  readonly design?: FilterDesign;
  /** The variable that lists them. Leave it out of taps that are derived from these. */
  readonly variable?: string;
}

export function tapsOf(value: Value): Taps {
  const taps = (value instanceof Sequence ? value.items : [value]).map(complexOf);
  return {
    real: taps.map(({ re }) => re.value),
    imaginary: taps.some(({ im }) => im.value !== 0) ? taps.map(({ im }) => im.value) : undefined,
    ...(value instanceof Sequence && value.origin),
  };
}

/** A frequency that was stated for one rate, as the same part of another. */
export function rescaled(frequency: Term, stated: Term, actual: Term): Term {
  return Math.abs(stated.value / actual.value - 1) < 1e-12 ? frequency : frequency.times(actual).over(stated);
}

/**
 * The `taps` of a block whose filter runs at `rate`, and the gain that must follow it. Our blocks give a design a gain
 * of their `interpolation`, which GNU Radio's do not.
 */
export function tapsAt(
  { real, imaginary, design, variable }: Taps,
  rate: Term,
  interpolation: TermLike = 1,
): { taps: Setting; gain: Term } {
  if (design)
    return {
      taps: design.params((frequency) => rescaled(frequency, design.rate, rate)),
      gain: design.gain.over(interpolation),
    };
  if (variable) return { taps: `$${variable}`, gain: Term.of(1) };
  // Nine digits hold a float32.
  const short = (tap: number) => Number(tap.toPrecision(9));
  return { taps: real.map((tap, n) => (imaginary ? [short(tap), short(imaginary[n])] : short(tap))), gain: Term.of(1) };
}

/** GNU Radio's FIR filter, tap for tap. */
export function filtered(
  input: Stream,
  taps: Taps,
  ratio: { decimation?: TermLike; interpolation?: TermLike; offset?: TermLike } = {},
): Stream {
  const { interpolation = 1 } = ratio;
  const written = tapsAt(taps, input.rate.times(interpolation), interpolation);
  return input.pipe('fir', { taps: written.taps, ...ratio }).scaled(written.gain);
}
