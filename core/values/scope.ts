import { PhasebankError } from '../errors.js';
import type { Host } from '../host.js';
import { Rational } from '../stream/rational.js';
import { evaluate, joinValues, type Value } from './expression.js';
import { quoted, suggest } from './words.js';

/** A value as it was written, with the scope that gives its variables and paths their meaning. */
export interface Written {
  readonly raw: unknown;
  readonly scope: Scope;
  /** Where a variable got its value, such as `fm.yaml:3:9` or `--set`. */
  readonly origin?: () => string;
}

const REFERENCE = /\$(?:([a-z_]\w*)|\{(\w+)\})/gi;
const LONE_REFERENCE = new RegExp(`^\\s*${REFERENCE.source}\\s*$`, 'i');
const LEADING_REFERENCE = new RegExp(`^${REFERENCE.source}`, 'i');
const LONGEST_TEXT = 65_536;
const LONGEST_CHAIN = 128;

/** Where a value was written: in a flowgraph, on the command line or in code. */
export class Scope {
  /** Code names its keys in camelCase, and finds files from the working directory. */
  static readonly CODE = new Scope({ keys: 'camelCase' });

  static code(host: Host): Scope {
    return new Scope({ keys: 'camelCase', host });
  }

  readonly keys: 'camelCase' | 'snake_case';
  /** The folder that relative paths start from; empty for the working directory. */
  readonly directory: string;
  /** Only flowgraphs have these. Elsewhere a `$` in text is just a character. */
  readonly variables?: ReadonlyMap<string, Written>;
  /** Whose files the paths name. Code has none until its graph is planned, and till then its paths stay as written. */
  readonly host?: Host;
  /** Called for each path that is read. */
  readonly onPath?: () => void;

  constructor({ keys = 'snake_case', directory = '', variables, host, onPath }: Partial<Scope> = {}) {
    this.keys = keys;
    this.directory = directory;
    this.variables = variables;
    this.host = host;
    this.onPath = onPath;
  }

  /** Follows a lone `$name` to what the variable holds, which may be a list, a mapping or text. */
  follow(raw: unknown): Written {
    const match = typeof raw === 'string' && this.variables && LONE_REFERENCE.exec(raw);
    return match ? this.using(match[1] ?? match[2], (v) => v.scope.follow(v.raw)) : { raw, scope: this };
  }

  /** A number, or a list of numbers. */
  value(raw: unknown): Value {
    if (typeof raw === 'string') return evaluate(raw, (name) => this.cached(name, values, (v) => v.scope.value(v.raw)));
    if (raw instanceof Rational || typeof raw === 'bigint') return { value: Rational.of(raw) };
    if (typeof raw === 'number' && Number.isFinite(raw)) return { value: Rational.of(raw) };
    if (isList(raw)) return joinValues(raw, (item) => this.value(item));
    throw new PhasebankError(`expected a finite number, not ${quoted(raw)}`);
  }

  /** Text, with each `$name` or `${name}` filled in. `$$` is a dollar sign. */
  text(raw: unknown): string {
    if (typeof raw === 'number' || typeof raw === 'boolean') return String(raw);
    if (typeof raw !== 'string') throw new PhasebankError(`expected text, not ${quoted(raw)}`);
    if (!this.variables) return raw;
    let length = raw.length;
    const fill = (_: string, bare?: string, braced?: string) => {
      const text = this.cached(bare ?? braced ?? '', texts, (v) => v.scope.text(v.raw));
      length += text.length;
      if (length > LONGEST_TEXT) throw new PhasebankError(`text is past the limit of ${LONGEST_TEXT} characters`);
      return text;
    };
    const parts = raw.split('$$');
    return parts.map((part) => part.replace(REFERENCE, fill)).join('$');
  }

  /** The folder that a path starts from. In `$folder/name`, that is wherever the folder was written. */
  directoryFor(raw: unknown): string {
    const match = typeof raw === 'string' && this.variables && LEADING_REFERENCE.exec(raw);
    if (!match) return this.directory;
    const leadsToFolder = match[0] === raw || /[/\\]/.test(this.text(match[0]) + raw[match[0].length]);
    return leadsToFolder ? this.using(match[1] ?? match[2], (v) => v.scope.directoryFor(v.raw)) : this.directory;
  }

  // Variables that each use another twice would otherwise take exponential time.
  private cached<T>(name: string, cache: WeakMap<Written, T>, work: (variable: Written) => T): T {
    return this.using(name, (variable) => {
      const value = cache.get(variable) ?? work(variable);
      cache.set(variable, value);
      return value;
    });
  }

  private using<T>(name: string, work: (variable: Written) => T): T {
    const variable = this.variables?.get(name);
    if (!variable) throw unknownVariable(name, [...(this.variables?.keys() ?? [])]);
    if (inUse.has(variable)) {
      throw new PhasebankError(`a variable is defined by itself: ${[...inUse.values(), `$${name}`].join(' -> ')}`);
    }
    if (inUse.size >= LONGEST_CHAIN) {
      throw new PhasebankError(`variables refer to each other past the limit of ${LONGEST_CHAIN} in a row`);
    }
    inUse.set(variable, `$${name}`);
    try {
      return work(variable);
    } finally {
      inUse.delete(variable);
    }
  }
}

const inUse = new Map<Written, string>();
const values = new WeakMap<Written, Value>();
const texts = new WeakMap<Written, string>();

export function unknownVariable(name: string, known: readonly string[]): PhasebankError {
  const hint = known.length > 0 ? suggest(name, known) : 'Define it under "variables:".';
  return new PhasebankError(`unknown variable "$${name}"`, { hint });
}

/** The names of the variables that a text uses. */
export function referencesIn(raw: unknown): string[] {
  if (typeof raw !== 'string') return [];
  return raw.split('$$').flatMap((part) => [...part.matchAll(REFERENCE)].map((match) => match[1] ?? match[2]));
}

export function isList(raw: unknown): raw is Iterable<unknown> & ArrayLike<unknown> {
  return Array.isArray(raw) || (ArrayBuffer.isView(raw) && 'length' in raw);
}

export function isMapping(raw: unknown): raw is Record<string, unknown> {
  return typeof raw === 'object' && raw !== null && !isList(raw) && !(raw instanceof Rational);
}
