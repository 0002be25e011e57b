// Python's built-in functions, and `math`.
import { PhasebankError } from '../../../core/errors.js';
import { Term } from '../term.js';
import { binary, exponential } from './operators.js';
import { textOf } from './text.js';
import {
  type Call,
  type Callable,
  Complex,
  complexOf,
  isTrue,
  itemsOf,
  numberOf,
  Sequence,
  sizeOf,
  termOf,
  type Value,
} from './values.js';

/** A function of one number, which numpy applies to each item of a list. */
export function each(apply: (value: Value) => Value): Callable {
  return ([value]) => (value instanceof Sequence ? new Sequence(value.items.map(apply), 'array') : apply(value));
}

export const real = (f: (x: number) => number, isInt = false) => each((value) => termOf(value).map(f, isInt));
const parsed = (value: Value) => (typeof value === 'string' ? Term.of(Number(value)) : termOf(value));
export const toEven = (x: number) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));

const int: Callable = ([value, base]) =>
  base ? Term.of(parseInt(String(value).replace(/^0b/, ''), numberOf(base))) : parsed(value).map(Math.trunc, true);
const float = each((value) => parsed(value).typed(false));
const complex: Callable = ([re = false, im]) =>
  im === undefined ? complexOf(re) : new Complex(termOf(re), termOf(im));
const pow: Callable = ([a, b], call) => binary('**', a, b, call);
const sum: Callable = ([items, start = Term.of(0)], call) =>
  itemsOf(items).reduce((a, b) => binary('+', a, b, call), start);
const abs = each((value) => {
  const { re, im } = complexOf(value);
  return Term.from(Math.hypot(re.value, im.value), [re, im], value instanceof Term && value.isInt);
});

function round([value, digits]: readonly Value[], { python2 }: Call): Value {
  const nearest = python2 ? (x: number) => Math.sign(x) * Math.round(Math.abs(x)) : toEven;
  if (digits === undefined) return termOf(value).map(nearest, true).typed(!python2);
  const scale = 10 ** numberOf(digits);
  return termOf(value).map((x) => nearest(x * scale) / scale);
}

const extreme =
  (sign: number): Callable =>
  (args) => {
    const terms = (args.length === 1 ? itemsOf(args[0]) : args).map(termOf);
    if (terms.length === 0) throw new PhasebankError('an empty list has no least or greatest value');
    const best = terms.reduce((a, b) => (sign * b.value > sign * a.value ? b : a));
    return Term.from(best.value, terms, best.isInt);
  };

export function counted(
  length: number,
  item: (i: number) => Value,
  kind: Sequence['kind'],
  { budget }: Call,
): Sequence {
  budget.spend(length);
  return new Sequence(
    Array.from({ length }, (_, i) => item(i)),
    kind,
  );
}

export const range =
  (kind: Sequence['kind']): Callable =>
  (args, call) => {
    const [from, to, step = 1] = args.length === 1 ? [0, numberOf(args[0])] : args.map(numberOf);
    const isInt = args.every((value) => termOf(value).isInt);
    return counted(Math.ceil((to - from) / step), (i) => Term.of(from + i * step, isInt), kind, call);
  };

export const sequence =
  (kind: Sequence['kind']): Callable =>
  ([items]) =>
    new Sequence(items === undefined ? [] : itemsOf(items), kind);

export const BUILTINS: Readonly<Record<string, Value>> = {
  int,
  long: int,
  float,
  complex,
  abs,
  pow,
  sum,
  round,
  min: extreme(-1),
  max: extreme(1),
  range: range('list'),
  xrange: range('list'),
  list: sequence('list'),
  tuple: sequence('tuple'),
  bool: ([value]) => isTrue(value),
  len: ([items]) => Term.of(itemsOf(items).length),
  str: ([value = ''], call) => textOf(value, call),
  ord: ([letter]) => Term.of(String(letter).charCodeAt(0)),
  chr: ([code]) => String.fromCharCode(numberOf(code)),
  reversed: ([items]) => new Sequence([...itemsOf(items)].reverse()),
  sorted: ([items]) => new Sequence([...itemsOf(items)].sort((a, b) => numberOf(a) - numberOf(b))),
  enumerate: ([items]) => new Sequence(itemsOf(items).map((item, i) => new Sequence([Term.of(i), item], 'tuple'))),
  zip([a, b]) {
    const others = itemsOf(b);
    return new Sequence(
      itemsOf(a)
        .slice(0, others.length)
        .map((item, i) => new Sequence([item, others[i]], 'tuple')),
    );
  },
  map([apply, items], call) {
    if (typeof apply !== 'function') throw new PhasebankError('map needs a function');
    return new Sequence(
      itemsOf(items).map((item) => {
        call.budget.spend(sizeOf(item));
        return apply([item], call);
      }),
    );
  },
};

const FUNCTIONS = [
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'sinh',
  'cosh',
  'tanh',
  'sqrt',
  'log2',
  'log10',
] as const;
const atan2: Callable = ([y, x]) => Term.from(Math.atan2(numberOf(y), numberOf(x)), [termOf(y), termOf(x)]);
const radians: Callable = ([angle], call) => binary('*', angle, Term.PI.over(180), call);
const degrees: Callable = ([angle], call) => binary('/', angle, Term.PI.over(180), call);

export const MATH: Readonly<Record<string, Value>> = {
  ...Object.fromEntries(FUNCTIONS.map((name) => [name, real(Math[name])])),
  pi: Term.PI,
  tau: Term.PI.times(2),
  e: Term.of(Math.E),
  inf: Term.of(Infinity),
  floor: real(Math.floor, true),
  ceil: real(Math.ceil, true),
  trunc: real(Math.trunc, true),
  fabs: abs,
  exp: each((value) => (value instanceof Complex ? exponential(value) : termOf(value).map(Math.exp))),
  log: ([value, base], call) => real((x) => Math.log(x) / (base ? Math.log(numberOf(base)) : 1))([value], call),
  pow: (args, call) => float([pow(args, call)], call),
  atan2,
  radians,
  degrees,
};
