// Python's built-in functions, `math`, and the part of numpy that flowgraphs use.
import { PhasebankError } from '../../../core/errors.js';
import { Term } from '../term.js';
import { binary, exponential } from './operators.js';
import { textOf } from './text.js';
import {
  type Call,
  type Callable,
  Complex,
  complexOf,
  floats,
  Instance,
  isTrue,
  itemsOf,
  numberOf,
  Sequence,
  sizeOf,
  termOf,
  type Value,
  withKeywords,
} from './values.js';

/** A function of one number, which numpy applies to each item of a list. */
function each(apply: (value: Value) => Value): Callable {
  return ([value]) => (value instanceof Sequence ? new Sequence(value.items.map(apply), 'array') : apply(value));
}

const real = (f: (x: number) => number, isInt = false) => each((value) => termOf(value).map(f, isInt));
const parsed = (value: Value) => (typeof value === 'string' ? Term.of(Number(value)) : termOf(value));
const toEven = (x: number) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));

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

function counted(length: number, item: (i: number) => Value, kind: Sequence['kind'], { budget }: Call): Sequence {
  budget.spend(length);
  return new Sequence(
    Array.from({ length }, (_, i) => item(i)),
    kind,
  );
}

const range =
  (kind: Sequence['kind']): Callable =>
  (args, call) => {
    const [from, to, step = 1] = args.length === 1 ? [0, numberOf(args[0])] : args.map(numberOf);
    const isInt = args.every((value) => termOf(value).isInt);
    return counted(Math.ceil((to - from) / step), (i) => Term.of(from + i * step, isInt), kind, call);
  };

const sequence =
  (kind: Sequence['kind']): Callable =>
  ([items]) =>
    new Sequence(items === undefined ? [] : itemsOf(items), kind);
const filled =
  (value: number): Callable =>
  ([length], call) =>
    counted(numberOf(length), () => Term.of(value, false), 'array', call);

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

const conjugate = each((value) => new Complex(complexOf(value).re, complexOf(value).im.negated()));

export const NUMPY = new Instance('numpy', {
  ...MATH,
  ...Object.fromEntries(
    ['int8', 'uint8', 'int16', 'int32', 'int64', 'int'].map((name) => [name, real(Math.trunc, true)]),
  ),
  ...Object.fromEntries(['float32', 'float64', 'float'].map((name) => [name, float])),
  complex64: each(complexOf),
  abs,
  sum,
  power: pow,
  min: extreme(-1),
  max: extreme(1),
  round: real(toEven, true),
  arctan: MATH.atan,
  arctan2: atan2,
  deg2rad: radians,
  rad2deg: degrees,
  real: each((value) => complexOf(value).re),
  imag: each((value) => complexOf(value).im),
  conj: conjugate,
  conjugate,
  sinc: real((x) => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x))),
  array: sequence('array'),
  asarray: sequence('array'),
  arange: range('array'),
  zeros: filled(0),
  ones: filled(1),
  flip: ([items]) => new Sequence([...itemsOf(items)].reverse(), 'array'),
  linspace: withKeywords('start stop num endpoint', ([from, to, count = Term.of(50), endpoint = true], call) => {
    const step = (numberOf(to) - numberOf(from)) / Math.max(1, numberOf(count) - Number(isTrue(endpoint)));
    return counted(numberOf(count), (i) => Term.of(numberOf(from) + i * step, false), 'array', call);
  }),
  concatenate: ([parts], call) =>
    new Sequence(
      itemsOf(itemsOf(parts).reduce((a, b) => binary('+', a, new Sequence(itemsOf(b)), call), new Sequence([]))),
      'array',
    ),
  tile([items, times], call) {
    const all = itemsOf(items);
    return counted(all.length * numberOf(times), (i) => all[i % all.length], 'array', call);
  },
  repeat([items, times], call) {
    const all = items instanceof Sequence ? items.items : [items];
    return counted(all.length * numberOf(times), (i) => all[Math.floor(i / numberOf(times))], 'array', call);
  },
  convolve([a, b], { budget }) {
    const [x, h] = [a, b].map((items) => itemsOf(items).map(numberOf));
    budget.spend((x.length * h.length) / 16);
    const y = new Float64Array(Math.max(0, x.length + h.length - 1));
    for (let n = 0; n < x.length; n++) for (let r = 0; r < h.length; r++) y[n + r] += x[n] * h[r];
    return floats(y, 'array');
  },
});
