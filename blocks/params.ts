// What the parameters of several front-end blocks share.

import { PhasebankError } from '../core/errors.js';
import type { Rational } from '../core/stream/rational.js';
import { NumericParam } from '../core/values/kinds.js';
import type { Quantity, Unit } from '../core/values/quantity.js';
import { formatRate, formatSeconds } from '../core/values/words.js';

/** A plain number or a value in `unit`. `convert` tells them apart. */
export function plainOr<T>(unit: Unit, kind: string, help: string, convert: (given: Quantity) => T): NumericParam<T> {
  const checked = (given: Quantity | Quantity[]) => {
    if (Array.isArray(given)) throw new PhasebankError(`expected one value, not a list of ${given.length}`);
    if (given.unit && given.unit !== unit) throw new PhasebankError(`expected ${kind}, not a value in ${given.unit}`);
    return convert(given);
  };
  return new NumericParam(help, {
    kind,
    schema: { type: ['number', 'string'] },
    convert: checked,
    read: (raw, scope) => checked(scope.value(raw)),
  });
}

/** A time as the nearest whole number of samples, which is 0 only for no time at all. */
export function samplesIn(parameter: string, time: Rational, rate: Rational): number {
  const samples = time.times(rate).round();
  if (Number.isSafeInteger(samples) && (samples > 0 || time.equals(0))) return samples;
  const fault = samples === 0 ? 'less than a sample' : 'too many samples to count';
  throw new PhasebankError(`${formatSeconds(time)} is ${fault} at ${formatRate(rate)}`, { parameter });
}

/** The weight α of the average y += α·(x − y) that has this time constant. */
export function smoothingFor(timeConstant: Rational, rate: Rational): number {
  return -Math.expm1(-1 / timeConstant.times(rate).toNumber());
}
