// The part of numpy that flowgraphs use.
import { Term } from '../term.js';
import { BUILTINS, counted, each, MATH, range, real, sequence, toEven } from './builtins.js';
import { WINDOW } from './firdes.js';
import { binary, exponential } from './operators.js';
import {
  type Callable,
  Complex,
  complexOf,
  floats,
  Instance,
  isTrue,
  itemsOf,
  numberOf,
  Sequence,
  withKeywords,
} from './values.js';

const { abs, float, max, min, pow, sum } = BUILTINS as Record<string, Callable>;

const filled =
  (value: number): Callable =>
  ([length], call) =>
    counted(numberOf(length), () => Term.of(value, false), 'array', call);

/** By its definition, since it is used on a few taps. */
const dft =
  (sign: number): Callable =>
  ([items], call) => {
    const x = itemsOf(items);
    const term = (k: number, n: number) =>
      binary('*', x[n], exponential(new Complex(0, (sign * 2 * Math.PI * k * n) / x.length)), call);
    const bins = x.map((_, k) => sum([new Sequence(x.map((_, n) => term(k, n)))], call));
    return binary('/', new Sequence(bins, 'array'), Term.of(sign > 0 ? x.length : 1), call);
  };

const shift =
  (round: (half: number) => number): Callable =>
  ([items]) => {
    const x = itemsOf(items);
    return new Sequence([...x.slice(round(x.length / 2)), ...x.slice(0, round(x.length / 2))], 'array');
  };

/** scipy's `fftpack` has the same. */
export const FFT = new Instance('numpy.fft', {
  fft: dft(-1),
  ifft: dft(1),
  fftshift: shift(Math.ceil),
  ifftshift: shift(Math.floor),
});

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
  min,
  max,
  fft: FFT,
  mean: ([items], call) => binary('/', sum([items], call), Term.of(itemsOf(items).length, false), call),
  angle: each((value) => Term.of(Math.atan2(complexOf(value).im.value, complexOf(value).re.value), false)),
  sign: real(Math.sign),
  absolute: abs,
  append: ([a, b]) =>
    new Sequence(
      [a, b].flatMap((part) => (part instanceof Sequence ? part.items : [part])),
      'array',
    ),
  round: real(toEven, true),
  arctan: MATH.atan,
  arctan2: MATH.atan2,
  deg2rad: MATH.radians,
  rad2deg: MATH.degrees,
  hamming: WINDOW.hamming,
  hanning: WINDOW.hann,
  blackman: WINDOW.blackman,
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
