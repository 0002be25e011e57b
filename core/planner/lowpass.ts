// One filter of a cascade: what it must meet, and about how long it will be. Nothing is designed here.

import { interpolationFactor } from '../dsp/design/interpolated.js';
import { kaiserLength } from '../dsp/design/kaiser.js';
import { estimateLength } from '../dsp/design/methods.js';
import { DEFAULT_RIPPLE, lowpassBands } from '../dsp/design/specification.js';
import { LIMITS } from '../limits.js';
import type { Rational } from '../stream/rational.js';
import type { Goal } from './request.js';

export interface Lowpass {
  readonly from: Rational;
  readonly to: Rational;
  /** Input samples from one output to the next. */
  readonly step: number;
  /** In Hz and dB. */
  readonly passband: number;
  readonly stopband: number;
  readonly attenuation: number;
  /** Input samples under the filter. */
  readonly span: number;
  /** The different sets of taps that its outputs use: 1 if they fall on input samples. */
  readonly phases: number;
  readonly design: 'auto' | 'kaiser';
}

/** Blocks design a filter with all its phases up to this many, and else with one or two, which they interpolate. */
const MOST_DESIGNED_PHASES = 16;
/** That interpolation is true up to this share of the design's rate. */
const WIDEST_BAND = 0.45;
/** And it adds about this many taps. */
const INTERPOLATOR_TAPS = 12;
/** A longer Remez exchange takes more time than its shorter filter saves on most recordings. */
const MOST_EXCHANGED_TAPS = 450;
/** Covers the gain of the other stages, which ripples. */
const CASCADE_MARGIN_DB = 0.3;
/** A real tone has a mirror image, and the two may fold onto one frequency. */
const MIRROR_DB = 6;
/** Leaves room for an estimate that is short, and for a table of phases. */
const MOST_TAPS = { whole: LIMITS.taps / 2, phased: LIMITS.taps / 16 };

/** Undefined if the edges leave no room, or the filter would be past the limits. */
export function lowpass(goal: Goal, from: Rational, to: Rational, passband: number, stop: number): Lowpass | undefined {
  const step = from.over(to);
  const [rate, ratio, phases] = [from.toNumber(), step.toNumber(), Number(step.denominator)];
  const density = phases <= MOST_DESIGNED_PHASES ? phases : ratio < 2 ? 2 : 1;
  const designRate = density * rate;
  const widest = Math.max(WIDEST_BAND * designRate, (passband + designRate / 2) / 2);
  // The first image of the flat part starts at rate − passband.
  const stopband = Math.min(stop, rate - passband, widest);
  if (stopband <= passband * (1 + 1e-9) || ratio > LIMITS.rateChange) return undefined;

  // A tone has an image for each phase of the design, and their powers add.
  const margin = CASCADE_MARGIN_DB + 10 * Math.log10(density) + (goal.input.type === 'real' ? MIRROR_DB : 0);
  const attenuation = Math.ceil(10 * (goal.attenuation + margin) - 1e-6) / 10;
  const edges = { passband: passband / designRate, stopband: stopband / designRate };
  const equiripple = estimateLength({ ...edges, attenuation, ripple: DEFAULT_RIPPLE / 2 });
  const exchanged = equiripple / interpolationFactor({ bands: lowpassBands(edges) }, equiripple);
  const design = exchanged <= MOST_EXCHANGED_TAPS ? 'auto' : 'kaiser';
  const length = design === 'auto' ? equiripple : kaiserLength(attenuation, edges.stopband - edges.passband);
  if (length > (phases === density ? MOST_TAPS.whole : MOST_TAPS.phased)) return undefined;
  const span = Math.ceil(length / density) + (phases === density ? 0 : INTERPOLATOR_TAPS);
  return { from, to, step: ratio, passband, stopband, attenuation, design, phases, span };
}
