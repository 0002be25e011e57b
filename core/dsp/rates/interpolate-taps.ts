import { kaiserBeta, kaiserLength, windowedSinc } from '../../design/kaiser.js';
import { PhasebankError } from '../../errors.js';
import type { PhasedTaps } from '../../kernels/phases.js';
import { Rational } from '../../stream/rational.js';
import { formatCount } from '../../values/words.js';
import { findEdges } from './edges.js';

export interface Prototype {
  readonly taps: Float64Array;
  /** Taps for each sample of the stream: 1, 2, or the denominator of the step. */
  readonly density: number;
  /** The start of the stop band in cycles a tap, and its depth in dB, where a design states them. */
  readonly stopband?: number;
  readonly attenuation?: number;
}

/** Interpolation errors lie this far below the stop band, within these bounds, in dB. */
const DEPTH = { margin: 15, least: 95, most: 150, unstated: 110 };
/** No interpolator of finite length is flat right up to half the rate. */
export const WIDEST_BAND = 0.45;
/** A table this small stays in the cache, so it is worth having every phase that the step visits. */
export const SMALL_TABLE = 32_768;
const LARGEST_TABLE = 16_777_216;
/** Up to this many phases, a design is made with them all, as `fir` would make it. */
const MOST_DESIGNED_PHASES = 16;

/** The density at which to design a filter that is read every `step` samples. */
export function designDensity(step: Rational): number {
  if (step.denominator <= MOST_DESIGNED_PHASES) return Number(step.denominator);
  // A band near half the rate is far easier to interpolate from twice the rate.
  return step.compare(2) < 0 ? 2 : 1;
}

/**
 * The taps as a function of continuous time, to be read every `step` samples: g(t) = Σ h[r]·c(t·density − r − K), with
 * c a windowed sinc that reaches K taps to each side. `delay` is what that adds, in samples.
 */
export function interpolateTaps(prototype: Prototype, step: Rational): PhasedTaps & { readonly delay: Rational } {
  const { taps, density, attenuation } = prototype;
  const visited = Number(step.denominator);
  if (visited === density) return { taps, phases: density, exact: true, delay: Rational.ZERO };

  const band = Math.min(WIDEST_BAND, prototype.stopband ?? 1.5 * (findEdges(taps)?.stopband ?? 1));
  const wanted = attenuation === undefined ? DEPTH.unstated : attenuation + DEPTH.margin;
  const depth = Math.min(DEPTH.most, Math.max(DEPTH.least, wanted));
  // Kaiser's rule promises too much for so few taps.
  const reach = Math.ceil(kaiserLength(depth, 1 - 2 * band) / 2) + 1;
  // A straight line between P points a sample leaves images of a frequency f at (f/P)².
  const needed = density * 2 ** Math.max(0, Math.ceil(Math.log2(band * 10 ** (depth / 40))));
  const span = (taps.length - 1 + 2 * reach) / density;
  const exact = visited <= needed || visited * span <= SMALL_TABLE;
  const phases = exact ? visited : needed;
  if (span * phases > LARGEST_TABLE) {
    const size = `${formatCount(taps.length)} taps in ${formatCount(phases)} phases`;
    throw new PhasebankError(`${size} are past the limit of ${formatCount(LARGEST_TABLE)}`, {
      hint: 'Try a shorter filter, or filter with "fir" and change the rate after it.',
    });
  }

  const sinc = windowedSinc(2 * reach * phases + 1, 0.5 / phases, kaiserBeta(depth + DEPTH.margin));
  const fine = new Float64Array(Math.floor(span * phases) + 1);
  for (let i = 0; i < fine.length; i++) {
    const at = i * density;
    const last = Math.min(taps.length - 1, Math.floor(at / phases));
    let sum = 0;
    for (let r = Math.max(0, Math.ceil(at / phases) - 2 * reach); r <= last; r++)
      sum += taps[r] * sinc[at - r * phases];
    fine[i] = sum * phases;
  }
  return { taps: fine, phases, exact, delay: Rational.of(reach, density) };
}
