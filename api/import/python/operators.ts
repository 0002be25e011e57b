import { PhasebankError } from '../../../core/errors.js';
import { Term } from '../term.js';
import { formatPercent } from './text.js';
import {
  Complex,
  type Context,
  complexOf,
  Instance,
  isNumeric,
  itemsOf,
  kindOf,
  LimitError,
  numberOf,
  Sequence,
  termOf,
  type Value,
} from './values.js';

const BITWISE: Record<string, (a: bigint, b: bigint) => bigint> = {
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
};

const isArray = (value: Value): value is Sequence => value instanceof Sequence && value.kind === 'array';

export function unary(sign: string, value: Value, context: Context): Value {
  if (sign === '~') return binary('-', Term.of(-1), value, context);
  if (sign === '+') return value;
  if (isArray(value)) return binary('*', Term.of(-1), value, context);
  return value instanceof Complex ? new Complex(value.re.negated(), value.im.negated()) : termOf(value).negated();
}

export function binary(sign: string, a: Value, b: Value, context: Context): Value {
  context.budget.spend(1);
  if (a instanceof Complex || b instanceof Complex) {
    if (isNumeric(a) && isNumeric(b)) return complexArithmetic(sign, complexOf(a), complexOf(b));
  } else if (isNumeric(a) && isNumeric(b)) return arithmetic(sign, termOf(a), termOf(b), context);
  if (isArray(a) || isArray(b)) return itemByItem(sign, a, b, context);
  if (sign === '%' && typeof a === 'string') return formatPercent(a, b, context);
  const isRun = (value: Value): value is string | Sequence => typeof value === 'string' || value instanceof Sequence;
  if (sign === '+' && isRun(a) && isRun(b) && typeof a === typeof b) return joined([a, b], 1, context);
  if (sign === '*' && isRun(a) && isNumeric(b)) return joined([a], numberOf(b), context);
  if (sign === '*' && isNumeric(a) && isRun(b)) return joined([b], numberOf(a), context);
  throw new PhasebankError(`cannot work out ${kindOf(a)} ${sign} ${kindOf(b)}`);
}

function joined(parts: readonly (string | Sequence)[], times: number, { budget }: Context): Value {
  const length = parts.reduce((sum, part) => sum + (typeof part === 'string' ? part : part.items).length, 0);
  const repeats = length > 0 ? Math.max(0, Math.trunc(times)) : 0;
  budget.spend(length * Math.max(1, repeats));
  if (typeof parts[0] === 'string') return parts.join('').repeat(repeats);
  const items = parts.flatMap(itemsOf);
  return new Sequence(
    Array.from({ length: length * repeats }, (_, i) => items[i % length]),
    parts[0].kind,
  );
}

function itemByItem(sign: string, a: Value, b: Value, context: Context): Value {
  const [left, right] = [a, b].map((value) => (value instanceof Sequence ? value.items : undefined));
  if (left && right && left.length !== right.length) {
    throw new PhasebankError(`cannot combine arrays of ${left.length} and ${right.length} values`);
  }
  const items = (left ?? right ?? []).map((_, i) => binary(sign, left ? left[i] : a, right ? right[i] : b, context));
  return new Sequence(items, 'array');
}

function arithmetic(sign: string, a: Term, b: Term, { python2 }: Context): Term {
  const isInt = a.isInt && b.isInt;
  if (sign === '+') return a.plus(b);
  if (sign === '-') return a.minus(b);
  if (sign === '*') return a.times(b);
  if (sign === '**') {
    if (Math.abs(a.value ** b.value) === Infinity) throw new LimitError('a power is past the limit of 1e308');
    return a.power(b);
  }
  if (sign in BITWISE) {
    const isSafe = isInt && Number.isSafeInteger(a.value) && Number.isSafeInteger(b.value);
    if (!isSafe || (sign.length > 1 && Math.abs(b.value) > 1024))
      throw new PhasebankError(`${sign} needs small whole numbers`);
    return Term.from(Number(BITWISE[sign](BigInt(a.value), BigInt(b.value))), [a, b], true);
  }
  if (b.value === 0) throw new PhasebankError('division by zero');
  if (sign === '%') return Term.from(a.value - b.value * Math.floor(a.value / b.value), [a, b], isInt);
  return sign === '//' || (python2 && isInt) ? a.over(b).map(Math.floor, true).typed(isInt) : a.over(b);
}

function complexArithmetic(sign: string, a: Complex, b: Complex): Complex {
  const product = (c: Complex) =>
    new Complex(a.re.times(c.re).minus(a.im.times(c.im)), a.re.times(c.im).plus(a.im.times(c.re)));
  if (sign === '+') return new Complex(a.re.plus(b.re), a.im.plus(b.im));
  if (sign === '-') return new Complex(a.re.minus(b.re), a.im.minus(b.im));
  if (sign === '*') return product(b);
  if (sign === '**') {
    const log = new Complex(Math.log(Math.hypot(a.re.value, a.im.value)), Math.atan2(a.im.value, a.re.value));
    return exponential(complexArithmetic('*', log, b));
  }
  if (sign !== '/') throw new PhasebankError(`${sign} needs real numbers`);
  const power = b.re.value ** 2 + b.im.value ** 2;
  if (power === 0) throw new PhasebankError('division by zero');
  if (b.im.is(0)) return new Complex(a.re.over(b.re), a.im.over(b.re));
  const [re, im] = [b.re.value, -b.im.value].map((part) => Term.from(part / power, [b.re, b.im]));
  return product(new Complex(re, im));
}

export function exponential({ re, im }: Complex): Complex {
  const [x, y] = [Math.cos, Math.sin].map((wave) => Term.from(Math.exp(re.value) * wave(im.value), [re, im]));
  return new Complex(x, y);
}

export function isEqual(a: Value, b: Value, context: Context): boolean {
  context.budget.spend(typeof a === 'string' ? a.length >> 6 : 1);
  if (isNumeric(a) && isNumeric(b)) {
    const [x, y] = [complexOf(a), complexOf(b)];
    return x.re.value === y.re.value && x.im.value === y.im.value;
  }
  if (a instanceof Instance && b instanceof Instance) return a.kind === b.kind;
  if (!(a instanceof Sequence && b instanceof Sequence)) return a === b;
  return a.items.length === b.items.length && a.items.every((item, i) => isEqual(item, b.items[i], context));
}

/** `not` stands for `not in`. */
export function compare(sign: string, a: Value, b: Value, context: Context): boolean {
  if (sign === '==' || sign === '!=') return isEqual(a, b, context) === (sign === '==');
  if (sign === 'in' || sign === 'not') {
    if (typeof b === 'string') context.budget.spend(b.length);
    const isIn =
      typeof a === 'string' && typeof b === 'string'
        ? b.includes(a)
        : itemsOf(b).some((item) => isEqual(a, item, context));
    return isIn === (sign === 'in');
  }
  const [x, y] = [numberOf(a), numberOf(b)];
  return (sign.endsWith('=') && x === y) || (sign.startsWith('<') ? x < y : x > y);
}
