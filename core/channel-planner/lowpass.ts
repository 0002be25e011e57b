// One filter of a cascade: what it must meet, and about how long it will be. Nothing is designed here.
import { interpolationFactor } from '../design/interpolated.js';
import { kaiserLength } from '../design/kaiser.js';
import { depthOf } from '../design/lowpass.js';
import { estimateLength } from '../design/methods.js';
import { DEFAULT_RIPPLE, lowpassBands } from '../design/specification.js';
import { designDensity, WIDEST_BAND } from '../dsp/rates/interpolate-taps.js';
import { LIMITS } from '../limits.js';
import type { Rational } from '../stream/rational.js';
import { filterCost } from './costs.js';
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

/** What one stage must do, with edges in Hz. */
interface Stage {
  readonly from: Rational;
  readonly to: Rational;
  readonly passband: number;
  readonly stopband: number;
  /** How many times it runs on each recorded channel: once in a bank, and else once for each wanted channel. */
  readonly uses: number;
}

/** Interpolating between a design's phases adds about this many taps. */
const INTERPOLATOR_TAPS = 12;
/** A longer Remez exchange takes more time than its shorter filter saves on most recordings. */
const MOST_EXCHANGED_TAPS = 450;
/**
 * An exchange takes some 0.15 s more than a window, so it must save this many nanoseconds on each input sample: enough
 * to repay that in 100 million. The real length has no say, so that a pipe or a part of a file gives the same bits.
 */
const LEAST_SAVING = 1.5;
/** Covers the gain of the other stages, which ripples. */
const CASCADE_MARGIN_DB = 0.3;
/** A real tone has a mirror image, and the two may fold onto one frequency. */
const MIRROR_DB = 6;
/** Leaves room for an estimate that is short, and for a table of phases. */
const MOST_TAPS = { whole: LIMITS.taps / 2, phased: LIMITS.taps / 16 };

/** Undefined if the edges leave no room, or the filter would be past the limits. */
export function lowpass(goal: Goal, { from, to, passband, stopband: latest, uses }: Stage): Lowpass | undefined {
  const exactStep = from.over(to);
  const [rate, step, phases] = [from.toNumber(), exactStep.toNumber(), Number(exactStep.denominator)];
  const density = designDensity(exactStep);
  const designRate = density * rate;
  const widest = Math.max(WIDEST_BAND * designRate, (passband + designRate / 2) / 2);
  // The first image of the flat part starts at rate − passband.
  const stopband = Math.min(latest, rate - passband, widest);
  if (stopband <= passband * (1 + 1e-9) || step > LIMITS.rateChange) return undefined;

  // A tone has an image for each phase of the design, and their powers add.
  const margin = CASCADE_MARGIN_DB + 10 * Math.log10(density) + (goal.input.type === 'real' ? MIRROR_DB : 0);
  const attenuation = Math.ceil(10 * (goal.attenuation + margin) - 1e-6) / 10;
  const sized = (design: Lowpass['design'], length: number): Lowpass | undefined => {
    if (length > (phases === density ? MOST_TAPS.whole : MOST_TAPS.phased)) return undefined;
    const span = Math.ceil(length / density) + (phases === density ? 0 : INTERPOLATOR_TAPS);
    return { from, to, step, passband, stopband, attenuation, design, phases, span };
  };
  const edges = { passband: passband / designRate, stopband: stopband / designRate };
  const limits = { attenuation, ripple: DEFAULT_RIPPLE / 2 };
  const windowed = sized('kaiser', kaiserLength(depthOf(limits), edges.stopband - edges.passband));
  const length = estimateLength({ ...edges, ...limits });
  if (length / interpolationFactor({ bands: lowpassBands(edges) }, length) > MOST_EXCHANGED_TAPS) return windowed;
  const equiripple = sized('auto', length);
  if (!windowed || !equiripple) return windowed ?? equiripple;
  const saving = (uses * (filterCost(windowed) - filterCost(equiripple))) / goal.input.rate.toNumber();
  return saving < LEAST_SAVING ? windowed : equiripple;
}
