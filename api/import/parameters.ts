// The parameters of a GNU Radio block. Each is worked out only when asked for, so one that does not matter cannot fail.
import { PhasebankError } from '../../core/errors.js';
import { quoted } from '../../core/values/words.js';
import type { GrcBlock } from './grc-file.js';
import { Constellation } from './python/constellations.js';
import { evaluate } from './python/evaluate.js';
import {
  type Complex,
  type Context,
  complexOf,
  expected,
  Instance,
  isTrue,
  itemsOf,
  Sequence,
  sizeOf,
  termOf,
  type Value,
} from './python/values.js';
import { type Taps, tapsOf } from './taps.js';
import type { Term } from './term.js';

/** A parameter's key, or its keys in several releases of GNU Radio. */
export type Key = string | readonly string[];

/** Each `fallback` is Python, and stands for a parameter that is missing or empty. */
export class Parameters {
  constructor(
    readonly grc: GrcBlock,
    protected readonly context: Context,
  ) {}

  /** As written, which suits a choice from a menu, such as `complex` or `ccf`. Empty if it is missing. */
  option(key: Key): string {
    return (
      [key]
        .flat()
        .map((each) => this.grc.params.get(each)?.trim())
        .find(Boolean) ?? ''
    );
  }

  value(key: Key, fallback?: string): Value {
    return this.read(key, fallback, (value) => value);
  }

  number(key: Key, fallback?: string): Term {
    return this.read(key, fallback, finite);
  }

  /** Rounded towards zero. */
  whole(key: Key, fallback?: string): Term {
    return this.number(key, fallback).map(Math.trunc, true);
  }

  complex(key: Key, fallback?: string): Complex {
    return this.read(key, fallback, complexOf);
  }

  flag(key: Key, fallback = 'False'): boolean {
    return this.read(key, fallback, isTrue);
  }

  /** One number counts as a list of one. */
  numbers(key: Key, fallback?: string): Term[] {
    return this.read(key, fallback, (value) => listed(value).map(finite));
  }

  complexes(key: Key, fallback?: string): Complex[] {
    return this.read(key, fallback, (value) => listed(value).map(complexOf));
  }

  /** The last name of an enum, such as `GR_COS_WAVE`, or else the digits of its number. */
  constant(key: Key, fallback?: string): string {
    return this.read(key, fallback, (value) => (value instanceof Instance ? value.kind : `${termOf(value).value}`));
  }

  taps(key: Key, fallback?: string): Taps {
    return this.read(key, fallback, tapsOf);
  }

  constellation(key: Key): Constellation {
    return this.read(key, undefined, (value) => {
      if (value instanceof Constellation) return value;
      throw expected('a constellation', value);
    });
  }

  /** Companion takes text that is no Python expression as it stands. */
  text(key: Key): string {
    const value = orElse(
      () => this.value(key, '""'),
      () => null,
    );
    return typeof value === 'string' ? value : this.option(key);
  }

  /** Works out Python in which this block's parameters are names: `firdes.low_pass(gain, samp_rate, cutoff_freq, width)`. */
  python(expression: string): Value {
    const lookup = (name: string) => (this.option(name) ? this.value(name) : this.context.lookup(name));
    return evaluate(expression, { python2: false, budget: this.context.budget, lookup });
  }

  private read<T>(key: Key, fallback: string | undefined, convert: (value: Value) => T): T {
    const [name] = [key].flat();
    const text = this.option(key) || fallback;
    if (text === undefined) throw new PhasebankError(`${name} has no value`);
    try {
      const value = evaluate(text, this.context);
      this.context.budget.spend(sizeOf(value));
      return convert(value);
    } catch (error) {
      if (!(error instanceof PhasebankError)) throw error;
      error.message = `${name} = ${quoted(text)}: ${error.message}`;
      throw error;
    }
  }
}

/** What `work` gives, or `otherwise` if the file is at fault. */
export function orElse<T>(work: () => T, otherwise: (error: PhasebankError) => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof PhasebankError) return otherwise(error);
    throw error;
  }
}

const listed = (value: Value) => (value instanceof Sequence ? itemsOf(value) : [value]);

function finite(value: Value): Term {
  const term = termOf(value);
  if (!Number.isFinite(term.value)) throw new PhasebankError('it is not a finite number');
  return term;
}
