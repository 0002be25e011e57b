import { PhasebankError } from '../errors.js';
import { Rational } from '../stream/rational.js';
import { quoted } from './words.js';

/** Hz, S/s and Bd are all 'Hz'. */
export type Unit = 'Hz' | 's' | 'dB' | 'rad';

/** A number with no unit takes the unit of the parameter that it is given to. */
export interface Quantity {
  readonly value: Rational;
  readonly unit?: Unit;
  /** It comes from a block's result. If that has no unit it is a count or a ratio, and takes none. */
  readonly measured?: boolean;
}

const scaled = (scale: number, unit?: Unit): Quantity => ({ value: Rational.of(scale), unit });

const MULTIPLES: Record<string, number> = { '': 1, k: 1e3, m: 1e6, g: 1e9 };
const FREQUENCY = /^([kmg]?)(hz|s\/s|sa\/s|sps|bd|baud)$/i;

const SUFFIXES = new Map<string, Quantity>([
  ['k', scaled(1e3)],
  ['K', scaled(1e3)],
  ['M', scaled(1e6)],
  ['G', scaled(1e9)],
  ['g', scaled(1e9)],
  ['%', scaled(1e-2)],
  ['ppm', scaled(1e-6)],
  ['s', scaled(1, 's')],
  ['ms', scaled(1e-3, 's')],
  ['us', scaled(1e-6, 's')],
  ['µs', scaled(1e-6, 's')],
  ['μs', scaled(1e-6, 's')],
  ['ns', scaled(1e-9, 's')],
  ['ps', scaled(1e-12, 's')],
  ['rad', scaled(1, 'rad')],
  ['deg', scaled(Math.PI / 180, 'rad')],
  ['°', scaled(Math.PI / 180, 'rad')],
]);

/** What the letters after a number stand for. */
export function suffixValue(suffix: string): Quantity {
  if (suffix === 'm' || suffix === 'mHz') {
    throw new PhasebankError(`"${suffix}" could mean milli or mega`, {
      hint: 'Write M for mega, or the plain number, such as 0.001.',
    });
  }
  const frequency = FREQUENCY.exec(suffix);
  if (frequency) return scaled(MULTIPLES[frequency[1].toLowerCase()], 'Hz');
  if (/^db(fs|c)?$/i.test(suffix)) return scaled(1, 'dB');
  const known = SUFFIXES.get(suffix);
  if (known) return known;
  throw new PhasebankError(`unknown unit ${quoted(suffix)}`, {
    hint: 'Units are Hz, S/s and Bd (with k, M or G), s, ms, us, ns, ps, dB, rad, deg, % and ppm.',
  });
}

export type Operation = '+' | '-' | '*' | '/' | '^';

const LARGEST = 10n ** 400n;
const LARGEST_EXPONENT = 64;

export function combine(operation: Operation, a: Quantity, b: Quantity): Quantity {
  if (operation === '+' || operation === '-') requireAddable(a, b);
  const unit = resultUnit(operation, a.unit, b.unit);
  const value = resultValue(operation, a.value, b.value);
  // Repeated squaring would otherwise take all time and memory.
  if (value.abs().numerator > LARGEST || value.denominator > LARGEST) {
    throw new PhasebankError('a number has more than 400 digits');
  }
  return a.measured || b.measured ? { value, unit, measured: true } : { value, unit };
}

function requireAddable(a: Quantity, b: Quantity): void {
  const [plain, { unit }] = a.unit ? [b, a] : [a, b];
  if (!unit || plain.unit || !plain.measured) return;
  throw new PhasebankError(`cannot add or subtract a result with no unit and a value in ${unit}`, {
    hint: `To give the result that unit, multiply it by 1 ${unit}.`,
  });
}

function resultValue(operation: Operation, a: Rational, b: Rational): Rational {
  if (operation === '+') return a.plus(b);
  if (operation === '-') return a.minus(b);
  if (operation === '*') return a.times(b);
  if (operation === '/') {
    if (b.equals(0)) throw new PhasebankError('division by zero');
    return a.over(b);
  }
  if (!b.isInteger || b.abs().compare(LARGEST_EXPONENT) > 0) {
    throw new PhasebankError(`an exponent must be a whole number within ±${LARGEST_EXPONENT}, not ${b.toNumber()}`);
  }
  const exponent = b.abs().numerator;
  const power = Rational.of(a.numerator ** exponent, a.denominator ** exponent);
  return b.compare(0) < 0 ? resultValue('/', Rational.ONE, power) : power;
}

function resultUnit(operation: Operation, a?: Unit, b?: Unit): Unit | undefined {
  if (!a && !b) return undefined;
  if ((operation === '+' || operation === '-') && (!a || !b || a === b)) return a ?? b;
  if (operation === '*' && (!a || !b)) return a ?? b;
  if (operation === '*' && [a, b].includes('Hz') && [a, b].includes('s')) return undefined;
  if (operation === '/' && !b) return a;
  if (operation === '/' && (!a || a === b)) return undefined;
  throw new PhasebankError(`cannot work out ${a ?? 'a number'} ${operation} ${b ?? 'a number'}`, {
    hint: 'Check the units on both sides.',
  });
}
