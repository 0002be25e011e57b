// Parameters that can be written in either of two units.

import { PhasebankError } from '../../core/errors.js';
import { NumericParam } from '../../core/values/kinds.js';
import type { Quantity, Unit } from '../../core/values/quantity.js';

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
