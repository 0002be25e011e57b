// A number that remembers how it was worked out, so that `samp_rate / 2` is written as `$samp_rate / 2`.
import type { Rational } from '../../core/stream/rational.js';

export type TermLike = Term | number;

/** How tightly a formula binds. */
const [SUM, PRODUCT, POWER, ATOM] = [0, 1, 2, 3];
const LONGEST_FORMULA = 120;

export class Term {
  static readonly PI = new Term(Math.PI, false, 'pi');

  private constructor(
    readonly value: number,
    /** Whether Python holds it as an int. */
    readonly isInt: boolean,
    /** In a flowgraph's arithmetic. A plain number has none. */
    readonly formula?: string,
    private readonly binding = ATOM,
    /** Variables that it depends on in a way that its formula does not say. */
    readonly frozen: readonly string[] = [],
  ) {}

  static of(value: TermLike, isInt = Number.isInteger(value)): Term {
    return typeof value === 'number' ? new Term(value, isInt) : value;
  }

  static exactly(value: Rational): Term {
    return Term.of(Number(value.numerator)).over(Number(value.denominator));
  }

  /** A value that came from `sources` by a function that a flowgraph lacks. */
  static from(value: number, sources: readonly Term[], isInt = false): Term {
    return new Term(value, isInt, undefined, ATOM, [...new Set(sources.flatMap(({ variables }) => variables))]);
  }

  /** All that it depends on. */
  get variables(): string[] {
    return [...(this.formula?.match(/(?<=\$)\w+/g) ?? []), ...this.frozen];
  }

  /** Whether it is this number, whatever the variables hold. */
  is(value: number): boolean {
    return this.value === value && !this.formula?.includes('$');
  }

  /** With no variables. */
  get bare(): Term {
    return Term.of(this.value, this.isInt);
  }

  named(variable: string): Term {
    return new Term(this.value, this.isInt, `$${variable}`, ATOM, this.frozen);
  }

  typed(isInt: boolean): Term {
    return new Term(this.value, isInt, this.formula, this.binding, this.frozen);
  }

  /** The formula is kept if the function leaves the value alone, as `Math.round` does a whole number. */
  map(change: (value: number) => number, isInt = false): Term {
    const value = change(this.value);
    const isRounding = isInt && value === this.value;
    return isRounding ? this.typed(true) : Term.from(value, [this], isInt);
  }

  plus(other: TermLike): Term {
    const b = Term.of(other);
    if (b.spelled(PRODUCT).startsWith('-') && !this.is(0)) return this.minus(b.negated());
    return this.join('+', b, this.value + b.value, b.is(0) ? this : this.is(0) ? b : undefined);
  }

  minus(other: TermLike): Term {
    const b = Term.of(other);
    return this.join('-', b, this.value - b.value, b.is(0) ? this : undefined);
  }

  times(other: TermLike): Term {
    const b = Term.of(other);
    return this.join(
      '*',
      b,
      this.value * b.value,
      b.is(1) || this.is(0) ? this : this.is(1) || b.is(0) ? b : undefined,
    );
  }

  over(other: TermLike): Term {
    const b = Term.of(other);
    const same = this.formula !== undefined && this.formula === b.formula && this.frozen.length === 0;
    const simpler = b.is(1) || this.is(0) ? this : same ? Term.of(1) : undefined;
    return this.join('/', b, this.value / b.value, simpler).typed(false);
  }

  power(other: TermLike): Term {
    const b = Term.of(other);
    const [value, isInt] = [this.value ** b.value, this.isInt && b.isInt && b.value >= 0];
    const canSay = Number.isInteger(b.value) && Math.abs(b.value) <= 64 && !b.formula?.includes('$');
    return (canSay ? this.join('^', b, value) : Term.from(value, [this, b])).typed(isInt);
  }

  negated(): Term {
    const text = this.spelled(PRODUCT);
    const formula = this.formula && (text.startsWith('-') ? text.slice(1) : `-${text}`);
    return new Term(0 - this.value, this.isInt, formula, PRODUCT, this.frozen);
  }

  /** As a flowgraph holds it. */
  get plain(): string | number {
    const text = this.formula ?? spellNumber(this.value);
    return Number.isNaN(Number(text)) ? text : this.value;
  }

  private spelled(binding: number): string {
    const text = this.formula ?? spellNumber(this.value);
    const own = this.formula ? this.binding : this.value < 0 ? PRODUCT : ATOM;
    return own < binding ? `(${text})` : text;
  }

  private join(sign: '+' | '-' | '*' | '/' | '^', b: Term, value: number, simpler?: Term): Term {
    const isInt = this.isInt && b.isInt;
    const frozen =
      this.frozen.length + b.frozen.length === 0 ? this.frozen : [...new Set([...this.frozen, ...b.frozen])];
    if (simpler) return new Term(value, isInt, simpler.formula, simpler.binding, frozen);
    // A fraction such as 1M / 3 stays one, since rates must be exact.
    const isFraction = sign === '/' && this.value % 1 === 0 && b.value % 1 === 0 && !isShort(value);
    const isWorthSaying =
      isFraction || /\$/.test(`${this.formula}${b.formula}`) || ((this.formula ?? b.formula) && !isShort(value));
    if (!isWorthSaying) return new Term(value, isInt, undefined, ATOM, frozen);
    const binding = sign === '^' ? POWER : sign === '*' || sign === '/' ? PRODUCT : SUM;
    const left = this.spelled(sign === '^' ? ATOM : binding);
    const formula = `${left}${sign === '^' ? sign : ` ${sign} `}${b.spelled(binding + 1)}`;
    const canSay = formula.length <= LONGEST_FORMULA && Number.isFinite(value + this.value + b.value);
    return canSay ? new Term(value, isInt, formula, binding, frozen) : Term.from(value, [this, b], isInt);
  }
}

const isShort = (value: number) => Number(value.toPrecision(12)) === value;

/** 48000 is `48k`. */
function spellNumber(value: number): string {
  for (const [suffix, size] of [
    ['G', 1e9],
    ['M', 1e6],
    ['k', 1e3],
  ] as const) {
    const isRound = Math.abs(value) >= size && Math.abs(value) < 1e12 && value % (size / (size > 1e3 ? 1e3 : 10)) === 0;
    if (isRound && Math.abs(value) >= 1e4) return `${value / size}${suffix}`;
  }
  return String(value);
}
