// The filters that `resampler` designs for itself.
import { designKaiser } from '../../core/design/lowpass.js';
import type { ResamplerStage } from '../../core/dsp/filters/resampler.js';
import { PhasebankError } from '../../core/errors.js';
import type { Rational } from '../../core/stream/rational.js';
import { formatHertz, formatRate } from '../../core/values/words.js';
import { type PhasedPlan, planPhases } from './any-rate.js';
import type { Taps } from './taps.js';

const DEFAULT_ATTENUATION = 80;
/** Of the lower rate. */
const DEFAULT_PASSBAND = 0.4;
const RIPPLE_DB = 0.01;
/** Several images of one tone add up, so each is held this much lower. */
const HEADROOM_DB = 3;
/** From this ratio on, a short filter first brings the rate down to two or three times the output's. */
const STAGED_FROM = 6;
const MOST_DECIMATION = 512;

export interface PlannedStage extends ResamplerStage, PhasedPlan {
  readonly from: Rational;
  readonly to: Rational;
}

export function planStage(taps: Taps, from: Rational, to: Rational): PlannedStage {
  const step = from.over(to);
  return { ...planPhases(taps, from, step), step, from, to };
}

export function designStages(
  inputRate: Rational,
  outputRate: Rational,
  wanted: { readonly passband?: Rational; readonly attenuation?: number },
): PlannedStage[] {
  const lower = outputRate.compare(inputRate) < 0 ? outputRate : inputRate;
  const half = lower.over(2);
  const { passband = lower.times(DEFAULT_PASSBAND), attenuation = DEFAULT_ATTENUATION } = wanted;
  if (passband.compare(half) >= 0) {
    throw new PhasebankError(`the pass band's edge, ${formatHertz(passband)}, is not below half the lower rate`, {
      parameter: 'passband',
      hint: `${formatRate(lower)} holds only ±${formatHertz(half)}. Try a narrower band or a higher rate.`,
    });
  }
  if (outputRate.equals(inputRate)) return [planStage(UNCHANGED, inputRate, outputRate)];

  const stages: PlannedStage[] = [];
  let from = inputRate;
  while (from.over(outputRate).compare(STAGED_FROM) >= 0) {
    const to = from.over(decimationFor(from.over(outputRate)));
    // What folds outside the output's band is left to the last stage.
    stages.push(planStage(lowpass(passband, to.minus(half), attenuation), from, to));
    from = to;
  }
  return [...stages, planStage(lowpass(passband, half, attenuation), from, outputRate)];
}

/** Prefers a factor of the ratio's numerator, which gives the last stage no more phases than it had. */
function decimationFor(ratio: Rational): number {
  const most = Math.min(MOST_DECIMATION, ratio.over(2).floor());
  for (let factor = most; 2 * factor > most; factor--) {
    if (ratio.numerator % BigInt(factor) === 0n) return factor;
  }
  return most;
}

const UNCHANGED: Taps = { open: false, reads: [], at: (rate) => ({ taps: Float64Array.of(1), rate }) };

function lowpass(passband: Rational, stopband: Rational, attenuation: number): Taps {
  const mask = { passband: passband.toNumber(), stopband: stopband.toNumber(), ripple: RIPPLE_DB, attenuation };
  return {
    open: true,
    reads: [],
    at(rate, gain = 1) {
      const edges = { passband: passband.over(rate).toNumber(), stopband: stopband.over(rate).toNumber() };
      const taps = designKaiser({ ...edges, ripple: RIPPLE_DB, attenuation: attenuation + HEADROOM_DB });
      return { taps: taps.map((tap) => tap * gain), rate, mask };
    },
  };
}
