// `value.name`, `value[index]` and `value[from:to]`.
import { PhasebankError } from '../../../core/errors.js';
import { quoted } from '../../../core/values/words.js';
import { Term } from '../term.js';
import { BUILTINS } from './builtins.js';
import { isEqual } from './operators.js';
import { formatFields, textOf } from './text.js';
import {
  Complex,
  type Context,
  complexOf,
  Dictionary,
  Instance,
  isNumeric,
  itemsOf,
  kindOf,
  numberOf,
  Sequence,
  sizeOf,
  termOf,
  type Value,
} from './values.js';

export function memberOf(value: Value, name: string, { budget }: Context): Value {
  budget.spend(sizeOf(value));
  const members = membersOf(value);
  if (Object.hasOwn(members, name)) return members[name];
  // GNU Radio's enums are known by their names alone.
  if (value instanceof Instance && /^[A-Z][A-Z\d_]+$/.test(name)) return new Instance(name);
  throw new PhasebankError(
    value instanceof Instance ? `${value.kind}.${name} is not known` : `${kindOf(value)} has no ${quoted(name)}`,
  );
}

function membersOf(value: Value): Readonly<Record<string, Value>> {
  if (value instanceof Instance) return value.members;
  if (isNumeric(value)) {
    const { re, im } = complexOf(value);
    return { real: re, imag: im, conjugate: () => new Complex(re, im.negated()) };
  }
  if (value instanceof Sequence) {
    const isInt = (type: Value) => type === BUILTINS.int || (typeof type === 'string' && type.includes('int'));
    const whole = () =>
      new Sequence(
        value.items.map((item) => termOf(item).map(Math.trunc, true)),
        'array',
      );
    return {
      size: Term.of(value.items.length),
      tolist: () => new Sequence(value.items),
      astype: ([type]) => (isInt(type) ? whole() : value),
    };
  }
  if (value instanceof Dictionary) {
    return {
      keys: () => new Sequence(itemsOf(value)),
      values: () => new Sequence(value.entries.map(([, item]) => item)),
    };
  }
  if (typeof value !== 'string') return {};
  return {
    upper: () => value.toUpperCase(),
    lower: () => value.toLowerCase(),
    strip: () => value.trim(),
    encode: () => value,
    join([items], call) {
      const pieces = itemsOf(items).map((item) => textOf(item, call));
      call.budget.spend(pieces.reduce((sum, piece) => sum + piece.length + value.length, 0));
      return pieces.join(value);
    },
    format(args, call) {
      let next = 0;
      return formatFields(
        value,
        (field) => call.keywords.get(field) ?? args[field ? Number(field) : next++] ?? null,
        call,
      );
    },
  };
}

export function subscript(value: Value, index: Value, context: Context): Value {
  if (typeof value === 'string') context.budget.spend(value.length);
  const item =
    value instanceof Dictionary
      ? value.entries.find(([key]) => isEqual(key, index, context))?.[1]
      : itemsOf(value).at(numberOf(index));
  if (item === undefined) throw new PhasebankError(`there is no item ${textOf(index, context).slice(0, 40)}`);
  return item;
}

export function slice(value: Value, [from, to, by = null]: readonly Value[], { budget }: Context): Value {
  const all = itemsOf(value);
  budget.spend(all.length);
  const step = by === null ? 1 : Math.trunc(numberOf(by));
  if (!step) throw new PhasebankError('the step of a slice cannot be 0');
  // A backward slice is a forward one of the reversed items, in which place i is −1 − i.
  const [first, last] = [from, to].map((end) =>
    end === null ? undefined : step > 0 ? numberOf(end) : -1 - numberOf(end),
  );
  const items = (step > 0 ? all : [...all].reverse()).slice(first, last).filter((_, i) => i % step === 0);
  return value instanceof Sequence ? new Sequence(items, value.kind) : items.join('');
}
