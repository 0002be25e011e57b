// Checks that several blocks make of their inputs.

import type { PlanContext } from '../core/block/declaration.js';
import { PhasebankError } from '../core/errors.js';
import { LIMITS } from '../core/limits.js';
import type { Rational } from '../core/stream/rational.js';
import type { StreamSpec } from '../core/stream/spec.js';
import { formatCount, formatHertz, formatRate, plural } from '../core/values/words.js';

/** `from` names the block that sets the rate, if it is not this one. */
export function requireInBand(parameter: string, frequency: Rational, rate: Rational, from?: string): void {
  if (frequency.abs().compare(rate.over(2)) <= 0) return;
  const subject = from ? `Its input, from "${from}", is` : 'It is';
  throw new PhasebankError(`cannot tune to ${formatHertz(frequency)}`, {
    parameter,
    hint:
      `${subject} sampled at ${formatRate(rate)}, so it spans only ±${formatHertz(rate.over(2))}.\n` +
      "Try a frequency in that range, counted from the stream's centre, or check the rate.",
  });
}

export function requireOneChannel({ channels }: StreamSpec, { from }: PlanContext): void {
  if (channels.length === 1) return;
  throw new PhasebankError(`takes one stream, but "${from[0]}" gives ${plural(channels.length, 'channel')}`, {
    hint: 'Pick one with "select", or add them with "sum".',
  });
}

export function requireOffsetBelow(offset: number, step: number, stepName: string): void {
  if (offset < step) return;
  throw new PhasebankError(`the offset, ${offset}, must be less than ${stepName}, ${step}`, {
    parameter: 'offset',
    hint: `Try a value from 0 to ${step - 1}.`,
  });
}

/** A value for each of `count` things: one value serves them all, and a list must have one for each. */
export function oneForEach<T>(parameter: string, values: T | T[], count: number, noun = 'channel'): T[] {
  if (!Array.isArray(values)) return Array.from({ length: count }, () => values);
  if (values.length === count) return values;
  throw new PhasebankError(`has ${plural(values.length, 'value')} of "${parameter}" for ${plural(count, noun)}`, {
    parameter,
    hint: `Give one for each ${noun}, or a single value for all.`,
  });
}

/** For a block that keeps this many samples of each channel. */
export function requireHoldable(parameter: string, samples: number, { channels }: StreamSpec): void {
  if (samples * channels.length <= LIMITS.heldSamples) return;
  const message = `over all channels, it would hold more than the limit of ${formatCount(LIMITS.heldSamples)} samples`;
  throw new PhasebankError(message, { parameter });
}
