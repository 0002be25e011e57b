// What an expression can give. An int or a float is a Term.
import { PhasebankError } from '../../../core/errors.js';
import { formatCount } from '../../../core/values/words.js';
import { Term, type TermLike } from '../term.js';
import type { FilterDesign } from './firdes.js';

export type Value = null | boolean | string | Term | Complex | Sequence | Dictionary | Instance | Callable;

export const PYTHON_LIMITS = {
  characters: 1 << 20,
  depth: 48,
  items: 1 << 19,
  blockSteps: 3e6,
  fileSteps: 12e6,
} as const;

export class LimitError extends PhasebankError {}

/** The work that expressions may still do. It is counted in steps, so a file is refused alike on every machine. */
export class Budget {
  private spent = 0;
  private blockStart = 0;

  startBlock(): void {
    this.blockStart = this.spent;
  }

  /** Called before the work is done, with the number of items that it reads or makes. */
  spend(items: number): void {
    const { items: longest, blockSteps, fileSteps } = PYTHON_LIMITS;
    if (!(items <= longest)) throw new LimitError(`a list or text is past the limit of ${formatCount(longest)} items`);
    this.spent += Math.max(1, items);
    if (this.spent > fileSteps) throw new LimitError(`the file is past the limit of ${formatCount(fileSteps)} steps`);
    if (this.spent - this.blockStart > blockSteps)
      throw new LimitError(`it is past the limit of ${formatCount(blockSteps)} steps`);
  }
}

export interface Context {
  readonly python2: boolean;
  readonly budget: Budget;
  lookup(name: string): Value;
}

export class Complex {
  readonly re: Term;
  readonly im: Term;

  constructor(re: TermLike, im: TermLike = 0) {
    [this.re, this.im] = [Term.of(re), Term.of(im)];
  }
}

export class Sequence {
  constructor(
    readonly items: readonly Value[],
    /** Arithmetic on numpy's `array` works item by item. */
    readonly kind: 'list' | 'tuple' | 'array' = 'list',
    /** The variable that holds it, and the design that made it. */
    readonly origin: { readonly variable?: string; readonly design?: FilterDesign } = {},
  ) {}
}

export class Dictionary {
  constructor(readonly entries: readonly (readonly [Value, Value])[]) {}
}

/** A module, a constant such as `GR_COS_WAVE`, or an object such as a constellation. */
export class Instance {
  constructor(
    readonly kind: string,
    readonly members: Readonly<Record<string, Value>> = {},
  ) {}
}

export interface Call extends Context {
  readonly keywords: ReadonlyMap<string, Value>;
}

export type Callable = (args: readonly Value[], call: Call) => Value;

/** A function whose arguments may be given by these names too. */
export function withKeywords(
  names: string,
  body: (args: readonly (Value | undefined)[], call: Call) => Value,
): Callable {
  return (args, call) =>
    body(
      names.split(' ').map((name, i) => (i < args.length ? args[i] : call.keywords.get(name))),
      call,
    );
}

export function kindOf(value: Value | undefined): string {
  if (value === undefined || value === null) return value === null ? 'None' : 'nothing';
  if (value instanceof Term) return 'a number';
  if (value instanceof Complex) return 'a complex number';
  if (value instanceof Sequence) return 'a list';
  if (value instanceof Dictionary) return 'a dictionary';
  if (value instanceof Instance) return value.kind;
  return typeof value === 'string' ? 'text' : typeof value === 'boolean' ? 'True or False' : 'a function';
}

export const expected = (what: string, value: Value | undefined) =>
  new PhasebankError(`expected ${what}, not ${kindOf(value)}`);

export const isNumeric = (value: Value | undefined): value is Term | Complex | boolean =>
  value instanceof Term || value instanceof Complex || typeof value === 'boolean';

export function termOf(value: Value | undefined): Term {
  if (value instanceof Term) return value;
  if (typeof value === 'boolean') return Term.of(Number(value));
  if (value instanceof Complex && value.im.value === 0) return value.re;
  throw expected('a number', value);
}

export const numberOf = (value: Value | undefined): number => termOf(value).value;

export const complexOf = (value: Value | undefined): Complex =>
  value instanceof Complex ? value : new Complex(termOf(value));

export function itemsOf(value: Value | undefined): readonly Value[] {
  if (value instanceof Sequence) return value.items;
  if (value instanceof Dictionary) return value.entries.map(([key]) => key);
  if (typeof value === 'string') return [...value];
  throw expected('a list', value);
}

/** The work of reading it once. */
export function sizeOf(value: Value): number {
  if (value instanceof Sequence) return value.items.length;
  if (value instanceof Dictionary) return value.entries.length;
  return typeof value === 'string' ? value.length : 1;
}

export const floats = (values: ArrayLike<number>, kind?: Sequence['kind'], origin?: Sequence['origin']): Sequence =>
  new Sequence(
    Array.from(values, (value) => Term.of(value, false)),
    kind,
    origin,
  );

export function isTrue(value: Value | undefined): boolean {
  if (value instanceof Term) return value.value !== 0;
  if (value instanceof Complex) return value.re.value !== 0 || value.im.value !== 0;
  return value instanceof Sequence || value instanceof Dictionary ? sizeOf(value) > 0 : Boolean(value);
}
