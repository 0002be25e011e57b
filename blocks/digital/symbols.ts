// What the blocks that work on symbols have in common.
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { Rational } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { count, number, rate } from '../../core/values/kinds.js';
import { formatCount, formatRate } from '../../core/values/words.js';

export const SYMBOL_RATE = rate('Symbols per second.');

export const PULSE_PARAMS = {
  rolloff: number('The excess bandwidth, from 0 to 1.', { min: 0, max: 1 }).default(0.35),
  span: count('The length of the pulse, in symbols.', { max: 1024 }).default(16),
};

/** Root-raised-cosine taps of odd length, so that their delay is whole samples. They sum to 1. */
export function pulseTaps(symbolRate: Rational, period: Rational, rolloff: number, span: number) {
  const length = 2 * period.times(span).over(2).ceil() + 1;
  if (length <= LIMITS.taps) return { design: 'rrc', symbolRate, rolloff, length } as const;
  throw new PhasebankError(`the pulse is past the limit of ${formatCount(LIMITS.taps)} taps`, {
    parameter: 'span',
    hint: 'Try a shorter span, or fewer samples per symbol.',
  });
}

/** Samples per symbol, which must be at least `least`. */
export function symbolPeriod(input: StreamSpec, symbolRate: Rational, least: number): Rational {
  const period = input.rate.over(symbolRate);
  if (period.compare(least) >= 0 && period.compare(LIMITS.rateChange) <= 0) return period;
  const range = `${least} to ${formatCount(LIMITS.rateChange)}`;
  throw new PhasebankError(`needs ${range} samples per symbol, not ${formatCount(period.toNumber(), 3)}`, {
    parameter: 'symbolRate',
    hint: `Its input is sampled at ${formatRate(input.rate)}. Check the symbol rate, or resample first.`,
  });
}

/**
 * Where the stream's delay puts its symbols: the sample of the first, and the stream of one sample a symbol that is
 * taken from there, which is late by whole symbols.
 */
export function symbolGrid<Spec extends StreamSpec>(input: Spec, symbolRate: Rational) {
  const late = input.delay.times(symbolRate);
  const out = input.resampledBy(symbolRate.over(input.rate)).with({ delay: Rational.of(late.floor(), symbolRate) });
  return { first: late.fraction().times(input.rate).over(symbolRate), out: out as Spec };
}
