// Python's expressions, with no statements, imports or access to anything but the values given. Nothing is run as code.
import { PhasebankError } from '../../../core/errors.js';
import { Term } from '../term.js';
import { memberOf, slice, subscript } from './members.js';
import { binary, compare, unary } from './operators.js';
import { formatFields, unquoted } from './text.js';
import { Tokens } from './tokens.js';
import {
  Complex,
  type Context,
  Dictionary,
  expected,
  isTrue,
  itemsOf,
  LimitError,
  PYTHON_LIMITS,
  Sequence,
  sizeOf,
  type Value,
} from './values.js';

type Expression = (context: Context) => Value;

/** From the loosest to the tightest. */
const LEVELS = [['|'], ['^'], ['&'], ['<<', '>>'], ['+', '-'], ['*', '/', '//', '%']];
const RELATIONS = ['<', '>', '<=', '>=', '==', '!=', 'in', 'not', 'is'];
const CLOSERS = ['', ')', ']', '}'];
const WORDS = new Map<string, Value>([
  ['True', true],
  ['False', false],
  ['None', null],
]);

export function evaluate(text: string, context: Context): Value {
  context.budget.spend(text.length >> 1);
  const tokens = new Tokens(text);
  const expression = new Parser(tokens).tuple();
  tokens.expect('');
  return expression(context);
}

function binding(context: Context, names: readonly string[], values: readonly Value[]): Context {
  if (names.length !== values.length) throw new PhasebankError(`expected ${names.length} values, not ${values.length}`);
  return { ...context, lookup: (name) => (names.includes(name) ? values[names.indexOf(name)] : context.lookup(name)) };
}

class Parser {
  private depth = 0;

  constructor(private readonly tokens: Tokens) {}

  /** One expression, or several with commas. */
  tuple(): Expression {
    const first = this.conditional();
    return this.tokens.peek() === ','
      ? this.sequence(first, 'tuple')
      : this.tokens.peek() === 'for'
        ? this.sequence(first, 'list')
        : first;
  }

  private nested<T>(parse: () => T): T {
    if (++this.depth > PYTHON_LIMITS.depth)
      throw new LimitError(`it is nested past the limit of ${PYTHON_LIMITS.depth} levels`);
    const parsed = parse();
    this.depth--;
    return parsed;
  }

  private separated<T>(first: T, parse: () => T): T[] {
    const items = [first];
    while (this.tokens.accept(',') && !CLOSERS.includes(this.tokens.peek())) items.push(parse());
    return items;
  }

  private sequence(first: Expression, kind: Sequence['kind']): Expression {
    if (this.tokens.peek() === 'for') {
      const fill = this.clauses(first);
      return (context) => new Sequence(fill(context));
    }
    const items = this.separated(first, () => this.conditional());
    return (context) => {
      context.budget.spend(items.length);
      return new Sequence(
        items.map((item) => item(context)),
        kind,
      );
    };
  }

  /** The `for` and `if` of a comprehension. */
  private clauses(item: Expression): (context: Context) => Value[] {
    const { tokens } = this;
    if (tokens.accept('if')) {
      const [test, rest] = [this.logical('or'), this.nested(() => this.clauses(item))];
      return (context) => (isTrue(test(context)) ? rest(context) : []);
    }
    if (!tokens.accept('for')) return (context) => [item(context)];
    const bracket = tokens.accept('(');
    const names = this.separated(tokens.name(), () => tokens.name());
    if (bracket) tokens.expect(')');
    tokens.expect('in');
    const [source, rest] = [this.logical('or'), this.nested(() => this.clauses(item))];
    return (context) =>
      itemsOf(source(context)).flatMap((value) => {
        context.budget.spend(8 + (names.length > 1 ? sizeOf(value) : 0));
        return rest(binding(context, names, names.length > 1 ? itemsOf(value) : [value]));
      });
  }

  private conditional(): Expression {
    return this.nested(() => {
      if (this.tokens.peek() === 'lambda') throw new PhasebankError('a lambda is Python code, which is never run');
      const value = this.logical('or');
      if (!this.tokens.accept('if')) return value;
      const test = this.logical('or');
      this.tokens.expect('else');
      const otherwise = this.conditional();
      return (context) => (isTrue(test(context)) ? value : otherwise)(context);
    });
  }

  private logical(word: 'or' | 'and'): Expression {
    const operand = () => (word === 'or' ? this.logical('and') : this.comparison());
    const [first, rest] = [operand(), [] as Expression[]];
    while (this.tokens.accept(word)) rest.push(operand());
    if (rest.length === 0) return first;
    return (context) =>
      rest.reduce((value, next) => (isTrue(value) === (word === 'or') ? value : next(context)), first(context));
  }

  private comparison(): Expression {
    const { tokens } = this;
    if (tokens.accept('not')) {
      const operand = this.nested(() => this.comparison());
      return (context) => !isTrue(operand(context));
    }
    const [first, rest] = [this.arithmetic(0), [] as [string, Expression][]];
    while (RELATIONS.includes(tokens.peek())) {
      const sign = tokens.next();
      if (sign === 'not') tokens.expect('in');
      rest.push([sign === 'is' ? (tokens.accept('not') ? '!=' : '==') : sign, this.arithmetic(0)]);
    }
    if (rest.length === 0) return first;
    return (context) => {
      const values = [first, ...rest.map(([, operand]) => operand)].map((operand) => operand(context));
      return rest.every(([sign], i) => compare(sign, values[i], values[i + 1], context));
    };
  }

  private arithmetic(level: number): Expression {
    if (level === LEVELS.length) return this.signed();
    const [first, rest] = [this.arithmetic(level + 1), [] as [string, Expression][]];
    while (LEVELS[level].includes(this.tokens.peek())) rest.push([this.tokens.next(), this.arithmetic(level + 1)]);
    if (rest.length === 0) return first;
    return (context) =>
      rest.reduce((value, [sign, next]) => binary(sign, value, next(context), context), first(context));
  }

  private signed(): Expression {
    const sign = this.tokens.accept('+', '-', '~');
    if (sign) {
      const operand = this.nested(() => this.signed());
      return (context) => unary(sign, operand(context), context);
    }
    const base = this.trailers(this.atom());
    if (!this.tokens.accept('**')) return base;
    const exponent = this.nested(() => this.signed());
    return (context) => binary('**', base(context), exponent(context), context);
  }

  /** Any `.name`, `(arguments)` and `[index]` after a value. */
  private trailers(target: Expression): Expression {
    const opener = this.tokens.accept('.', '(', '[');
    if (!opener) return target;
    const name = opener === '.' ? this.tokens.name() : '';
    const member: Expression = (context) => memberOf(target(context), name, context);
    const whole = opener === '.' ? member : opener === '(' ? this.call(target) : this.index(target);
    return this.nested(() => this.trailers(whole));
  }

  private call(target: Expression): Expression {
    const { tokens } = this;
    const argument = (): [string | undefined, Expression] => {
      const keyword = tokens.peek(1) === '=' ? tokens.name() : undefined;
      if (keyword) tokens.next();
      const value = this.conditional();
      return [keyword, tokens.peek() === 'for' ? this.sequence(value, 'list') : value];
    };
    const given = tokens.peek() === ')' ? [] : this.separated(argument(), argument);
    tokens.expect(')');
    return (context) => {
      const callable = target(context);
      if (typeof callable !== 'function') throw expected('a function', callable);
      const args = given.flatMap(([keyword, value]) => (keyword ? [] : [value(context)]));
      const keywords = new Map(
        given.flatMap(([keyword, value]) => (keyword ? [[keyword, value(context)] as const] : [])),
      );
      for (const value of [null, ...args, ...keywords.values()]) context.budget.spend(sizeOf(value));
      return callable(args, { ...context, keywords });
    };
  }

  private index(target: Expression): Expression {
    const part = (): Expression => ([':', ']'].includes(this.tokens.peek()) ? () => null : this.conditional());
    const parts = [part()];
    while (parts.length < 3 && this.tokens.accept(':')) parts.push(part());
    this.tokens.expect(']');
    return (context) => {
      const [value, bounds] = [target(context), parts.map((each) => each(context))];
      return parts.length > 1 ? slice(value, bounds, context) : subscript(value, bounds[0], context);
    };
  }

  private atom(): Expression {
    const { tokens } = this;
    const closed = (closer: string, parse: () => Expression, empty: Value): Expression => {
      const inside = tokens.peek() === closer ? () => empty : parse();
      tokens.expect(closer);
      return inside;
    };
    if (tokens.accept('(')) return closed(')', () => this.tuple(), new Sequence([], 'tuple'));
    if (tokens.accept('[')) return closed(']', () => this.sequence(this.conditional(), 'list'), new Sequence([]));
    if (tokens.accept('{')) return closed('}', () => this.dictionary(), new Dictionary([]));
    if (/["']$/.test(tokens.peek())) return this.text();
    if (/^\.?\d/.test(tokens.peek())) {
      const value = numeral(tokens.next());
      return () => value;
    }
    const name = tokens.name();
    return (context) => {
      context.budget.spend(1);
      return WORDS.has(name) ? (WORDS.get(name) as Value) : context.lookup(name);
    };
  }

  private dictionary(): Expression {
    const entry = () => {
      const key = this.conditional();
      this.tokens.expect(':');
      return [key, this.conditional()];
    };
    const entries = this.separated(entry(), entry);
    return (context) => {
      context.budget.spend(entries.length);
      return new Dictionary(entries.map(([key, value]) => [key(context), value(context)]));
    };
  }

  private text(): Expression {
    const pieces: string[] = [];
    while (/["']$/.test(this.tokens.peek())) pieces.push(this.tokens.next());
    const filled = (piece: string, context: Context) =>
      /^[rb]?f/i.test(piece)
        ? formatFields(unquoted(piece), (field) => evaluate(field, context), context)
        : unquoted(piece);
    return (context) => {
      context.budget.spend(pieces.join('').length);
      return pieces.map((piece) => filled(piece, context)).join('');
    };
  }
}

function numeral(token: string): Value {
  const digits = token.replace(/_|[jl]$/gi, '');
  const value = Number(digits);
  if (Number.isNaN(value)) throw new PhasebankError(`${token} is no number`);
  return /j$/i.test(token) ? new Complex(0, value) : Term.of(value, /^(0[xob].*|\d+)$/i.test(digits));
}
