import { PhasebankError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { Rational } from '../stream/rational.js';
import { combine, type Operation, type Quantity, suffixValue } from './quantity.js';
import { formatCount, quoted } from './words.js';

/** What an expression gives: one quantity, or a flat list of them. */
export type Value = Quantity | Quantity[];

const NUMBER = /(?:\d+(?:_\d+)*(?:\.(?!\.)(?:\d+(?:_\d+)*)?)?|\.\d+(?:_\d+)*)(?:e[+-]?\d+)?/iy;
const SUFFIX = /[a-zµμ]*sa?\/s\b|[a-zµμ]+|[%°]/iy;
const VARIABLE = /\$(?:\w+|\{\w+\})/y;
const SPACE = /\s*/y;
const DEEPEST = 64;

/**
 * Works out `2.4 MS/s`, `25 kHz / 3` or `$spacing * (-25..24)` exactly. It knows numbers, units, variables, pi,
 * + − * / ^, brackets, ranges and lists, and nothing else: no text is ever run as code.
 */
export function evaluate(text: string, variable: (name: string) => Value): Value {
  if (text.length > LIMITS.expressionLength) {
    throw new PhasebankError(`a value is longer than the limit of ${formatCount(LIMITS.expressionLength)} characters`);
  }
  return new Parser(text.replaceAll('−', '-'), variable).whole();
}

/** Lists inside a list are spliced into it, so `[-3..-1, 1..3]` has six values. */
export function joinValues<T>(items: Iterable<T>, read: (item: T) => Value): Quantity[] {
  const list: Quantity[] = [];
  for (const item of items) {
    const value = read(item);
    for (const quantity of Array.isArray(value) ? value : [value]) list.push(quantity);
    if (list.length > LIMITS.listLength) {
      throw new PhasebankError(`a list is longer than the limit of ${formatCount(LIMITS.listLength)} values`);
    }
  }
  return list;
}

class Parser {
  private at = 0;
  private depth = 0;
  private valuesWorked = 0;

  constructor(
    private readonly text: string,
    private readonly variable: (name: string) => Value,
  ) {}

  whole(): Value {
    const value = this.range();
    this.match(SPACE);
    if (this.at < this.text.length) throw this.unexpected();
    return value;
  }

  private range(): Value {
    const first = this.sum();
    return this.accept('..') ? inclusiveRange(first, this.sum()) : first;
  }

  private sum(): Value {
    let value = this.product();
    for (let op = this.accept('+', '-'); op; op = this.accept('+', '-')) value = this.apply(op, value, this.product());
    return value;
  }

  private product(): Value {
    let value = this.signed();
    for (let op = this.accept('*', '/'); op; op = this.accept('*', '/')) value = this.apply(op, value, this.signed());
    return value;
  }

  private signed(): Value {
    if (++this.depth > DEEPEST) throw new PhasebankError(`a value is nested deeper than the limit of ${DEEPEST}`);
    const sign = this.accept('+', '-');
    const value = sign ? this.apply(sign, { value: Rational.ZERO }, this.signed()) : this.power();
    this.depth--;
    return value;
  }

  private power(): Value {
    const base = this.atom();
    return this.accept('^') ? this.apply('^', base, this.signed()) : base;
  }

  private atom(): Value {
    if (this.accept('(')) return this.closed(this.range(), ')');
    if (this.accept('[')) {
      const items = joinValues(this.items(), (item) => item);
      return this.closed(items, ']');
    }
    if (this.accept('pi')) return { value: Rational.of(Math.PI) };
    const variable = this.match(VARIABLE);
    if (variable) return this.variable(variable.replace(/[${}]/g, ''));
    const digits = this.match(NUMBER)?.replaceAll('_', '');
    if (!digits) throw this.unexpected();
    if (!Number.isFinite(Number(digits)) || /e[+-]?\d{4}/i.test(digits)) {
      throw new PhasebankError(`${digits} is out of the range of numbers`);
    }
    const number = { value: Rational.fromDecimal(digits) };
    const suffix = this.match(SUFFIX);
    return suffix ? combine('*', number, suffixValue(suffix)) : number;
  }

  private apply(operation: Operation, a: Value, b: Value): Value {
    this.valuesWorked += Array.isArray(a) ? a.length : Array.isArray(b) ? b.length : 1;
    if (this.valuesWorked <= LIMITS.listArithmetic) return elementwise(operation, a, b);
    throw new PhasebankError(`arithmetic on lists is past the limit of ${formatCount(LIMITS.listArithmetic)} steps`);
  }

  private *items(): Generator<Value> {
    do yield this.range();
    while (this.accept(','));
  }

  private closed(value: Value, bracket: string): Value {
    if (!this.accept(bracket)) throw this.unexpected(`A "${bracket}" is missing.`);
    return value;
  }

  private accept<T extends string>(...tokens: T[]): T | undefined {
    this.match(SPACE);
    const token = tokens.find((candidate) => this.text.startsWith(candidate, this.at));
    this.at += token?.length ?? 0;
    return token;
  }

  private match(pattern: RegExp): string | undefined {
    if (pattern !== SPACE) this.match(SPACE);
    pattern.lastIndex = this.at;
    const text = pattern.exec(this.text)?.[0];
    this.at += text?.length ?? 0;
    return text;
  }

  private unexpected(hint = 'Write a value such as 48, 2.4M, 192 kHz, 25 kHz / 3, $name or -25..24.'): PhasebankError {
    const ambiguous =
      'A comma here is ambiguous. Write 2.4 for a decimal, 2_400 for thousands, or [2, 400] for a list.';
    return new UnreadableError(this.text, this.text[this.at] === ',' ? ambiguous : hint);
  }
}

/** Text that is neither a number nor arithmetic. */
export class UnreadableError extends PhasebankError {
  constructor(
    readonly text: string,
    hint: string,
  ) {
    super(`cannot read ${quoted(text)} as a number`, { hint });
  }
}

/** Arithmetic on a list works on each of its values. */
function elementwise(operation: Operation, a: Value, b: Value): Value {
  if (!Array.isArray(a)) return Array.isArray(b) ? b.map((y) => combine(operation, a, y)) : combine(operation, a, b);
  if (!Array.isArray(b)) return a.map((x) => combine(operation, x, b));
  if (a.length !== b.length) throw new PhasebankError(`cannot combine lists of ${a.length} and ${b.length} values`);
  return a.map((x, i) => combine(operation, x, b[i]));
}

function inclusiveRange(from: Value, to: Value): Quantity[] {
  const [first, last] = [from, to].map((end) => {
    if (!Array.isArray(end) && !end.unit && end.value.isInteger) return end.value;
    throw new PhasebankError('the ends of a range must be whole numbers with no unit', {
      hint: 'For a row of frequencies, multiply a range: 25 kHz * (-4..4).',
    });
  });
  const length = last.minus(first).toNumber() + 1;
  if (length < 1) throw new PhasebankError(`the range ${first}..${last} is empty`, { hint: `Try ${last}..${first}.` });
  if (length > LIMITS.rangeLength) {
    throw new PhasebankError(
      `the range ${first}..${last} is past the limit of ${formatCount(LIMITS.rangeLength)} values`,
    );
  }
  return Array.from({ length }, (_, i) => ({ value: first.plus(i) }));
}
