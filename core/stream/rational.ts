export type RationalLike = Rational | number | bigint;

function gcdOf(a: bigint, b: bigint): bigint {
  let [x, y] = [a < 0n ? -a : a, b < 0n ? -b : b];
  while (y) [x, y] = [y, x % y];
  return x;
}

export function gcd(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : gcd(b, a % b);
}

/** The remainder with the sign of the divisor: mod(−1, 8) is 7. */
export function mod(a: number, n: number): number {
  return ((a % n) + n) % n;
}

/** An exact fraction in lowest terms. Rates and frequencies are kept so, and 25 kHz / 3 never rounds. */
export class Rational {
  static readonly ZERO = new Rational(0n, 1n);
  static readonly ONE = new Rational(1n, 1n);

  private constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}

  /** A number is taken as the decimal that it prints as, so 0.1 is exactly a tenth. */
  static of(value: RationalLike, divisor?: RationalLike): Rational {
    if (divisor !== undefined) return Rational.of(value).over(divisor);
    if (typeof value === 'object') return value;
    if (typeof value === 'bigint' || Number.isSafeInteger(value)) return new Rational(BigInt(value), 1n);
    return Rational.fromDecimal(String(value));
  }

  static fromDecimal(text: string): Rational {
    const match = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,3}))?$/i.exec(text);
    if (!match) throw new RangeError(`${text} is not a finite number`);
    const [, sign, whole, fraction, exponent = '0'] = match;
    const digits = BigInt(`${sign}${whole}${fraction}`);
    const power = Number(exponent) - fraction.length;
    const scale = 10n ** BigInt(Math.abs(power));
    return power < 0 ? Rational.reduced(digits, scale) : new Rational(digits * scale, 1n);
  }

  private static reduced(numerator: bigint, denominator: bigint): Rational {
    if (denominator === 0n) throw new RangeError('division by zero');
    const common = gcdOf(numerator, denominator) * (denominator < 0n ? -1n : 1n);
    return new Rational(numerator / common, denominator / common);
  }

  plus(other: RationalLike): Rational {
    const { numerator, denominator } = Rational.of(other);
    return Rational.reduced(
      this.numerator * denominator + numerator * this.denominator,
      this.denominator * denominator,
    );
  }

  minus(other: RationalLike): Rational {
    return this.plus(Rational.of(other).negated());
  }

  times(other: RationalLike): Rational {
    const { numerator, denominator } = Rational.of(other);
    return Rational.reduced(this.numerator * numerator, this.denominator * denominator);
  }

  over(other: RationalLike): Rational {
    const { numerator, denominator } = Rational.of(other);
    return Rational.reduced(this.numerator * denominator, this.denominator * numerator);
  }

  negated(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  abs(): Rational {
    return this.numerator < 0n ? this.negated() : this;
  }

  /** −1, 0 or 1 as this is below, at or above the other. */
  compare(other: RationalLike): number {
    const { numerator, denominator } = Rational.of(other);
    const difference = this.numerator * denominator - numerator * this.denominator;
    return difference === 0n ? 0 : difference < 0n ? -1 : 1;
  }

  equals(other: RationalLike): boolean {
    return this.compare(other) === 0;
  }

  get isInteger(): boolean {
    return this.denominator === 1n;
  }

  floor(): number {
    return Number(this.minus(this.fraction()).numerator);
  }

  ceil(): number {
    return this.isInteger ? Number(this.numerator) : this.floor() + 1;
  }

  round(): number {
    return this.plus(0.5).floor();
  }

  /** What is left above the floor, in [0, 1). */
  fraction(): Rational {
    const { numerator, denominator } = this;
    return new Rational(((numerator % denominator) + denominator) % denominator, denominator);
  }

  toNumber(): number {
    const [numerator, denominator] = [Number(this.numerator), Number(this.denominator)];
    if (Number.isSafeInteger(numerator) && Number.isSafeInteger(denominator)) return numerator / denominator;
    // Dividing two rounded parts would round three times; 30 decimal digits round once.
    const shift = Math.max(0, 30 + String(this.denominator).length - String(this.numerator).length);
    return Number(`${(this.numerator * 10n ** BigInt(shift)) / this.denominator}e-${shift}`);
  }

  /** Exact, in a form that a flowgraph reads back: `25000/3`. */
  toString(): string {
    return this.isInteger ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }

  toJSON(): number {
    return this.toNumber();
  }
}
