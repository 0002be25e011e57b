// GNU Radio's constellation objects. The points of the named ones are as measured.
import { PhasebankError } from '../../../core/errors.js';
import { Term } from '../term.js';
import { type Callable, Complex, complexOf, Instance, itemsOf, numberOf, Sequence, type Value } from './values.js';

export type Point = readonly [re: number, im: number];

export class Constellation extends Instance {
  constructor(
    /** For symbols 0, 1, 2, … */
    readonly points: readonly Point[],
    /** What a modulator maps each symbol to before differential coding. Empty if it does not. */
    readonly preDiffCode: readonly number[] = [],
    readonly symmetry = points.length,
  ) {
    super('a constellation', {
      base: () => this,
      points: () => new Sequence(points.map(([re, im]) => new Complex(re, im))),
      arity: () => Term.of(points.length),
      bits_per_symbol: () => Term.of(this.bitsPerSymbol),
      rotational_symmetry: () => Term.of(symmetry),
      pre_diff_code: () => new Sequence(preDiffCode.map((symbol) => Term.of(symbol))),
      dimensionality: () => Term.of(1),
    });
  }

  get bitsPerSymbol(): number {
    return Math.floor(Math.log2(this.points.length));
  }
}

/** Points at these sixteenths of a turn. */
const around = (places: readonly number[], radius = 1): Point[] =>
  places.map((place) => [radius * Math.cos((Math.PI * place) / 8), radius * Math.sin((Math.PI * place) / 8)]);

const QAM16 = {
  re: [1, -1, 3, -3, -3, 3, -1, 1, -3, 3, -1, 1, 1, -1, 3, -3],
  im: [-1, -1, -3, -3, -1, -1, -3, -3, 3, 3, 1, 1, 3, 3, 1, 1],
};

const NAMED: Record<string, Callable> = {
  bpsk: () =>
    new Constellation([
      [-1, 0],
      [1, 0],
    ]),
  qpsk: () => new Constellation(around([10, 14, 6, 2], 2)),
  dqpsk: () => new Constellation(around([2, 6, 10, 14], 2), [0, 1, 3, 2]),
  '8psk': () => new Constellation(around([1, 7, 15, 9, 3, 5, 13, 11])),
  '8psk_natural': () => new Constellation(around([15, 1, 3, 5, 7, 9, 11, 13])),
  '16qam': () =>
    new Constellation(
      QAM16.re.map((re, i) => [re / Math.sqrt(10), QAM16.im[i] / Math.sqrt(10)]),
      [],
      4,
    ),
};

/** The normalization is the last argument. By default the points get a mean magnitude of 1. */
const listed: Callable = (args) => {
  const [given, code, symmetry] = args;
  const points = itemsOf(given)
    .map(complexOf)
    .map(({ re, im }) => [re.value, im.value]);
  if (points.length < 2) throw new PhasebankError('a constellation needs at least two points');
  const last = args.at(-1);
  const rule = last instanceof Instance ? last.kind : '';
  const order = rule === 'POWER_NORMALIZATION' ? 2 : 1;
  const mean = points.reduce((sum, [re, im]) => sum + Math.hypot(re, im) ** order, 0) / points.length;
  const size = rule === 'NO_NORMALIZATION' ? 1 : mean ** (1 / order);
  return new Constellation(
    points.map(([re, im]) => [re / size, im / size]),
    itemsOf(code).map(numberOf),
    numberOf(symmetry),
  );
};

const psk: Callable = ([count = Term.of(4)], { budget }) => {
  budget.spend(numberOf(count));
  const symbols = Array.from({ length: numberOf(count) }, (_, symbol) => symbol);
  return new Constellation(
    around(symbols.map((symbol) => (16 * symbol) / symbols.length)),
    symbols.map((symbol) => symbol ^ (symbol >> 1)),
  );
};

export const CONSTELLATIONS: Readonly<Record<string, Value>> = {
  ...Object.fromEntries(Object.entries(NAMED).map(([name, make]) => [`constellation_${name}`, make])),
  bpsk_constellation: NAMED.bpsk,
  qpsk_constellation: NAMED.qpsk,
  psk_constellation: psk,
  constellation_calcdist: listed,
  constellation_rect: listed,
  constellation: new Instance('digital.constellation'),
};
