// The kinds of parameter that a block can declare.
import { PhasebankError } from '../errors.js';
import type { Rational } from '../stream/rational.js';
import type { Value } from './expression.js';
import { defineParam, Param, type ParamKind } from './param.js';
import type { Quantity, Unit } from './quantity.js';
import { formatCount, listOf, quoted, suggest } from './words.js';

/** A number, or text with units and arithmetic such as '25 kHz / 3'. */
export type Numeric = number | string | Rational;

export interface Bounds {
  readonly min?: number;
  readonly max?: number;
  /** A lower bound that is itself refused. */
  readonly above?: number;
}

interface NumericKind<T> extends ParamKind<T> {
  convert(quantity: Quantity): T;
}

/** A numeric parameter, which can also be declared to take a list. */
export class NumericParam<T> extends Param<Numeric, T, true> {
  constructor(
    help: string,
    private readonly numeric: NumericKind<T>,
  ) {
    super(help, numeric, true);
  }

  /** A list or a range. One value is a list of one. */
  list(most: number): Param<Numeric | ArrayLike<Numeric>, T[], true> {
    const { type } = this.orList(most);
    return defineParam(this.help, {
      ...type,
      kind: `list (${this.numeric.kind})`,
      read: (raw, scope) => [type.read(raw, scope)].flat() as T[],
    });
  }

  /** One value or a list, for a block that treats the two differently. */
  orList(most: number): Param<Numeric | ArrayLike<Numeric>, T | T[], true> {
    const { kind, schema, convert } = this.numeric;
    return defineParam<Numeric | ArrayLike<Numeric>, T | T[]>(this.help, {
      kind: `${kind}, or a list`,
      schema: { anyOf: [schema, { type: 'array', items: schema, minItems: 1 }] },
      read(raw, scope) {
        const value = scope.value(raw);
        if (!Array.isArray(value)) return convert(value);
        if (value.length === 0) throw new PhasebankError('the list is empty');
        if (value.length > most) {
          throw new PhasebankError(`${formatCount(value.length)} values are past the limit of ${formatCount(most)}`);
        }
        return value.map(convert);
      },
    });
  }
}

function single(value: Value): Quantity {
  if (!Array.isArray(value)) return value;
  throw new PhasebankError(`expected one value, not a list of ${value.length}`);
}

function requireWithin(value: Rational, { min, max, above }: Bounds, unit = ''): void {
  const shown = `${value.toNumber()} ${unit}`.trim();
  if (!Number.isFinite(value.toNumber())) throw new PhasebankError('the value is too large');
  if (above !== undefined && value.compare(above) <= 0)
    throw new PhasebankError(`must be above ${above}, not ${shown}`);
  if (min !== undefined && value.compare(min) < 0) throw new PhasebankError(`must be at least ${min}, not ${shown}`);
  if (max !== undefined && value.compare(max) > 0) {
    throw new PhasebankError(`${shown} is past the limit of ${Number.isInteger(max) ? formatCount(max) : max}`);
  }
}

interface NumericType<T> {
  readonly kind: string;
  readonly unit?: Unit;
  readonly json?: 'number' | 'integer';
  readonly defaults?: Bounds;
  convert(value: Rational): T;
}

function numeric<T>({ kind, unit, json = 'number', defaults, convert }: NumericType<T>) {
  return (help: string, given: Bounds = {}): NumericParam<T> => {
    const bounds = { ...defaults, ...given };
    const checked = (quantity: Quantity) => {
      if (quantity.unit && quantity.unit !== unit) {
        throw new PhasebankError(`expected ${unit ? `a value in ${kind}` : `a ${kind}`}, not one in ${quantity.unit}`);
      }
      requireWithin(quantity.value, bounds, unit);
      return convert(quantity.value);
    };
    return new NumericParam(help, {
      kind,
      schema: { type: [json, 'string'], minimum: bounds.min, maximum: bounds.max, exclusiveMinimum: bounds.above },
      convert: checked,
      read: (raw, scope) => checked(single(scope.value(raw))),
    });
  };
}

const exact = (value: Rational) => value;
const rounded = (value: Rational) => value.toNumber();

function whole(value: Rational): number {
  if (!value.isInteger) throw new PhasebankError(`expected a whole number, not ${value.toNumber()}`);
  return value.toNumber();
}

const WHOLE = { kind: 'whole number', json: 'integer', convert: whole } as const;
const SAFE = Number.MAX_SAFE_INTEGER;

export const integer = numeric({ ...WHOLE, defaults: { min: -SAFE, max: SAFE } });
/** A whole number from 1, unless `min` says otherwise. */
export const count = numeric({ ...WHOLE, defaults: { min: 1, max: SAFE } });
export const number = numeric({ kind: 'number', convert: rounded });
export const fraction = numeric({ kind: 'number', convert: exact });
export const hertz = numeric({ kind: 'Hz', unit: 'Hz', convert: exact });
export const rate = numeric({ kind: 'S/s', unit: 'Hz', convert: exact, defaults: { above: 0 } });
export const seconds = numeric({ kind: 'seconds', unit: 's', convert: exact });
export const decibels = numeric({ kind: 'dB', unit: 'dB', convert: rounded });
export const angle = numeric({ kind: 'radians', unit: 'rad', convert: rounded });

export function flag(help: string): Param<boolean, boolean, true> {
  return defineParam(help, {
    kind: 'true or false',
    schema: { type: 'boolean' },
    read(raw) {
      if (raw === true || raw === false || raw === 'true' || raw === 'false') return String(raw) === 'true';
      throw new PhasebankError(`expected true or false, not ${quoted(raw)}`);
    },
  });
}

export function choice<const T extends string>(help: string, options: readonly T[]): Param<T, T, true> {
  return defineParam(help, {
    kind: listOf(options, 'or', Number.POSITIVE_INFINITY),
    schema: { enum: options },
    read(raw, scope) {
      const word = scope.text(raw);
      const chosen = options.find((option) => option === word);
      if (chosen !== undefined) return chosen;
      throw new PhasebankError(`${quoted(word)} is not one of the choices`, { hint: suggest(word, options) });
    },
  });
}

export function text(help: string): Param<string, string, true> {
  return defineParam(help, { kind: 'text', schema: { type: 'string' }, read: (raw, scope) => scope.text(raw) });
}

/** One path, or a list of them. */
export function paths(help: string): Param<string | readonly string[], string | readonly string[], true> {
  const one = path(help);
  const { schema } = one.type;
  return defineParam<string | readonly string[], string | readonly string[]>(help, {
    kind: 'path, or a list',
    schema: { anyOf: [schema, { type: 'array', items: schema, minItems: 1 }] },
    read(raw, scope) {
      if (!Array.isArray(raw)) return one.type.read(raw, scope);
      if (raw.length === 0) throw new PhasebankError('the list is empty');
      return raw.map((each) => one.read(each, scope));
    },
  });
}

/** Relative to the file that it is written in. The block receives it as seen from the working directory. */
export function path(help: string): Param<string, string, true> {
  return defineParam(help, {
    kind: 'path',
    schema: { type: 'string' },
    read(raw, scope) {
      const written = scope.text(raw);
      if (written === '' || written.includes('\0')) throw new PhasebankError(`${quoted(written)} is not a path`);
      if (/^[a-z][a-z\d+]+:\/\//i.test(written)) {
        throw new PhasebankError(`${quoted(written)} is a URL, not a path`, {
          hint:
            'For a socket, use udp_source, tcp_source or zeromq_source, or udp_sink, tcp_sink or zeromq_sink.\n' +
            'Otherwise name a file, or use "-" and a pipe to a program that speaks the protocol.',
        });
      }
      scope.onPath?.();
      return scope.host?.locate(scope.directoryFor(raw), written) ?? written;
    },
  });
}
