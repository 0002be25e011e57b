import { NotMetError, PhasebankError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { isAffordable, requireAffordable } from './effort.js';
import { kaiserAttenuation, kaiserBeta, kaiserLength, windowedSinc } from './kaiser.js';
import { maximize } from './maximize.js';
import { type LowpassEdges, type LowpassMeasurement, measureLowpass } from './response.js';
import {
  DEFAULT_ATTENUATION,
  DEFAULT_RIPPLE,
  decibelsOf,
  deviationOf,
  type Limits,
  reachedInWords,
  shortfall,
} from './specification.js';

export interface LowpassSpecification extends LowpassEdges, Limits {
  readonly length?: number;
}

/** Past this, the rounding of float64 hides the response. */
export const DEEPEST_DB = 260;
/** Kaiser's rule for beta is never further than this from the best. */
const RULE_ERROR_DB = 12;
const BETA_STEPS = 8;

/** The deeper the filter, the further Kaiser's rule falls short, and the more lengths are tried: five at 250 dB. */
const triesAt = (depth: number) => 1 + (depth / 125) ** 2;

/** A Kaiser-windowed low-pass that meets the specification when measured. Its taps sum to 1. */
export function designKaiser(specification: LowpassSpecification): Float64Array {
  const { length, ripple = DEFAULT_RIPPLE, attenuation = DEFAULT_ATTENUATION } = specification;
  if (length === undefined) return withOpenLength({ ...specification, ripple, attenuation });
  if (length > LIMITS.taps) {
    throw new PhasebankError(`a filter of ${length} taps is past the limit of ${LIMITS.taps}`, {
      hint: 'Try a shorter filter, or change the rate in two stages.',
      parameter: 'length',
    });
  }
  return withLength(specification, length);
}

function withOpenLength(specification: LowpassSpecification): Float64Array {
  const transition = specification.stopband - specification.passband;
  const depth = depthOf(specification);
  if (depth > DEEPEST_DB) {
    throw new NotMetError(`the filter needs its errors ${depth.toFixed(0)} dB down, and ${DEEPEST_DB} dB is the most`, {
      hint: 'Ask for less attenuation or more ripple. Samples are float32, which holds about 140 dB.',
    });
  }
  const estimate = kaiserLength(depth, transition);
  requireAffordable(estimate, triesAt(depth));
  let length = estimate;
  for (let attempt = 0; length <= LIMITS.taps; attempt++) {
    const taps = windowed(specification, length);
    const reached = measureLowpass(taps, specification);
    const missing = shortfall(specification, reached);
    if (missing <= 0) return taps;
    if (length > 4 * estimate + 64) throw notMet(specification, length, reached);
    // The rule's own slope says how many taps the missing dB cost. The least step grows, so that few tries are made.
    const more = kaiserLength(100 + Math.min(missing, 3), transition) - kaiserLength(100, transition);
    length += Math.max(more, Math.ceil((length * 1.5 ** attempt) / 1000));
  }
  throw new NotMetError(`the filter needs about ${length} taps, and the limit is ${LIMITS.taps}`, {
    hint: 'Move the pass and stop edges apart, ask for less attenuation, or change the rate in two stages.',
  });
}

function withLength(specification: LowpassSpecification, length: number): Float64Array {
  const taps = windowed(specification, length);
  if (specification.ripple === undefined && specification.attenuation === undefined) return taps;
  const reached = measureLowpass(taps, specification);
  const missing = shortfall(specification, reached);
  if (missing <= 0) return taps;
  if (missing < RULE_ERROR_DB && isAffordable(length, BETA_STEPS)) {
    const margin = (beta: number) =>
      -shortfall(specification, measureLowpass(windowed(specification, length, beta), specification));
    const beta = betaFor(specification, length);
    const best = maximize(margin, Math.max(0, beta - 1.5), beta + 1, BETA_STEPS);
    if (best.value >= 0) return windowed(specification, length, best.at);
  }
  throw notMet(specification, length, reached);
}

function betaFor({ passband, stopband }: LowpassEdges, length: number): number {
  return kaiserBeta(Math.min(kaiserAttenuation(length, stopband - passband), DEEPEST_DB + 40));
}

function windowed(edges: LowpassEdges, length: number, beta = betaFor(edges, length)): Float64Array {
  return windowedSinc(length, (edges.passband + edges.stopband) / 2, beta);
}

/** A window leaves the same error in both bands, so the stricter limit decides. */
export function depthOf({ ripple = Infinity, attenuation = 0 }: Limits): number {
  return Math.max(-decibelsOf(deviationOf(ripple)), attenuation);
}

function notMet(specification: LowpassSpecification, length: number, reached: LowpassMeasurement): NotMetError {
  const { passband, stopband } = specification;
  const needed = Math.max(length + 1, kaiserLength(depthOf(specification), stopband - passband));
  const lengthen = specification.length !== undefined && needed <= LIMITS.taps;
  const ease = 'Try moving the pass and stop edges apart, or easing the limits.';
  return new NotMetError(`a Kaiser filter of ${length} taps reaches ${reachedInWords(specification, reached)}`, {
    hint: lengthen ? `It needs about ${needed} taps; leave the length open to have it found.\n${ease}` : ease,
    parameter: lengthen ? 'length' : [],
  });
}
