// Planning for blocks whose samples fall between those of their filter's rate.

import { outputsBefore } from '../../core/dsp/rates/fractional-filter.js';
import { designDensity, interpolateTaps } from '../../core/dsp/rates/interpolate-taps.js';
import { PhasebankError, withinParameter } from '../../core/errors.js';
import { type PhasedTaps, spanOf } from '../../core/kernels/phases.js';
import { LIMITS } from '../../core/limits.js';
import { filterOperations } from '../../core/measure/operations.js';
import { Rational } from '../../core/stream/rational.js';
import type { SampleType, StreamSpec } from '../../core/stream/spec.js';
import { formatCount, formatRate, plural } from '../../core/values/words.js';
import { groupDelay, type Taps } from './taps.js';

export interface PhasedPlan {
  /** As it was given or designed. */
  readonly prototype: ReturnType<Taps['at']>;
  readonly filter: PhasedTaps;
  /** In samples at the rate of the taps. */
  readonly delay: Rational;
}

/** Taps at `rate`, made ready to be read every `step` samples. Designed ones sum to `gain` in each phase. */
export function planPhases(taps: Taps, rate: Rational, step: Rational, gain = 1): PhasedPlan {
  const density = taps.open ? designDensity(step) : 1;
  const prototype = taps.at(rate.times(density), gain * density);
  const { mask } = prototype;
  const limits = mask && { stopband: mask.stopband / prototype.rate.toNumber(), attenuation: mask.attenuation };
  const filter = withinParameter('taps', () => interpolateTaps({ taps: prototype.taps, density, ...limits }, step));
  return { prototype, filter, delay: groupDelay(prototype.taps).over(density).plus(filter.delay) };
}

/** For one use of the filter. A blend of two phases costs both. */
export function phasedOperations(filter: PhasedTaps, width: number): number {
  return filterOperations(filter.exact ? filter.taps.length / filter.phases : 2 * spanOf(filter), width);
}

export function describePhases(filter: PhasedTaps): string {
  const taps = plural(spanOf(filter), 'tap');
  if (filter.exact && filter.phases === 1) return taps;
  return `${plural(filter.phases, filter.exact ? 'phase' : 'blended phase')} of ${taps}`;
}

export const joinNotes = (...notes: (string | undefined)[]) => notes.filter(Boolean).join('; ') || undefined;

/**
 * The stream at `rate`, with its samples on that rate's grid from the recording's start, `offset` input samples on.
 * `position` is the index in the recording of the input's first sample.
 */
export function onGridOf<T extends SampleType>(rate: Rational, input: StreamSpec<T>, offset = 0) {
  const exact = input.start.times(input.rate);
  const position = exact.round();
  const step = input.rate.over(rate);
  const start = Rational.of(outputsBefore(position, { step, offset }), rate);
  // A stream that starts between two samples of its own grid is moved onto it, and its delay says by how much.
  const moved = input.delayedBy(exact.negated().plus(position - offset));
  return { position, spec: moved.resampledBy(Rational.ONE.over(step)).with({ start }) };
}

export function requireOneRateSetting(name: string, factor?: number, outputRate?: Rational): void {
  if (factor === undefined || !outputRate) return;
  throw new PhasebankError(`has both "${name}" and "output_rate"`, {
    parameter: 'outputRate',
    hint: 'Each sets the other. Keep one.',
  });
}

export function requireRateWithin(outputRate: Rational, inputRate: Rational, mostDown: number = LIMITS.rateChange) {
  const [lowest, highest] = [inputRate.over(mostDown), inputRate.times(LIMITS.rateChange)];
  if (outputRate.compare(lowest) >= 0 && outputRate.compare(highest) <= 0) return;
  const limit = formatCount(outputRate.compare(lowest) < 0 ? mostDown : LIMITS.rateChange);
  const change = `from ${formatRate(inputRate)} to ${formatRate(outputRate)}`;
  throw new PhasebankError(`a change ${change} is past the limit of ${limit} times`, {
    parameter: 'outputRate',
    hint: 'Check both rates, or go the rest of the way with a "resampler" after this block.',
  });
}
