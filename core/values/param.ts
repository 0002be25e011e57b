import { amending, Faults, PhasebankError, withinParameter } from '../errors.js';
import { isMapping, type Scope } from './scope.js';
import { quoted, snakeCase, UnknownKeyError } from './words.js';

export type JsonSchema = { readonly [keyword: string]: unknown };

export interface ParamKind<Value> {
  /** Its type and unit as the manual shows them, such as "Hz" or "whole number". */
  readonly kind: string;
  /** The JSON Schema of the value in a flowgraph. Any value may also be a `$variable`; the generator adds that. */
  readonly schema: JsonSchema;
  /** Checks what the user wrote and gives what the block works with. */
  read(raw: unknown, scope: Scope): Value;
}

/** One parameter of a block. `Given` is what code may pass, and `Value` what the block receives. */
export class Param<Given = unknown, Value = unknown, Required extends boolean = boolean> {
  /** Carries the type only. */
  declare readonly given: Given;

  constructor(
    readonly help: string,
    readonly type: ParamKind<Value>,
    readonly required: Required,
    readonly fallback?: unknown,
    readonly isLive = false,
  ) {}

  /** Gives undefined when left out. */
  optional(): Param<Given, Value | undefined, false> {
    return new Param(this.help, this.type, false, undefined, this.isLive);
  }

  default(value: Given): Param<Given, Value, false> {
    return new Param(this.help, this.type, false, value, this.isLive);
  }

  /** It may change during a run: the block is then planned again, and `create` is given the `Change`. Call it after `list` or `orList`. */
  live(): Param<Given, Value, Required> {
    return new Param(this.help, this.type, this.required, this.fallback, true);
  }

  read(written: unknown, within: Scope): Value {
    const { raw, scope } = within.follow(written);
    return this.type.read(raw, scope);
  }
}

export function defineParam<Given, Value>(help: string, type: ParamKind<Value>): Param<Given, Value, true> {
  return new Param(help, type, true);
}

export type Params = Readonly<Record<string, Param>>;

type RequiredKeys<P extends Params> = { [K in keyof P]: P[K]['required'] extends true ? K : never }[keyof P];

/** The parameters as code passes them. */
export type GivenParams<P extends Params> = { [K in RequiredKeys<P>]: P[K]['given'] } & {
  [K in Exclude<keyof P, RequiredKeys<P>>]?: P[K]['given'];
};

/** The parameters as a block receives them. */
export type ParamValues<P extends Params> = { readonly [K in keyof P]: ReturnType<P[K]['read']> };

const MOST_UNKNOWN_KEYS = 10;

/** Checks a mapping against its parameters. An empty value, or a variable that holds none, counts as left out. */
export function readParams<P extends Params>(params: P, given: unknown, scope: Scope): ParamValues<P> {
  if (!isMapping(given)) throw new PhasebankError(`expected a mapping of parameters, not ${quoted(given)}`);
  const keyOf = (name: string) => (scope.keys === 'camelCase' ? name : snakeCase(name));
  const keys = Object.keys(params).map(keyOf);
  const faults = new Faults();
  const unknown = Object.keys(given).filter((key) => !keys.includes(key));
  for (const key of unknown.slice(0, MOST_UNKNOWN_KEYS)) faults.add(new UnknownKeyError('parameter', key, keys));

  const read = (key: string, param: Param) => {
    const written = withinParameter(key, () => scope.follow(given[key]));
    const raw = written.raw ?? param.fallback;
    // Beside an unknown key, a missing one is most likely the same fault, a misspelling.
    if (raw === undefined && param.required && unknown.length === 0) {
      throw new PhasebankError(`the parameter "${key}" is missing`, { hint: `${key}: ${param.help}` });
    }
    if (raw === undefined) return undefined;
    return amending(
      () => withinParameter(key, () => param.read(raw, written.scope)),
      (fault) => {
        fault.message = `${key}: ${fault.message}`;
      },
    );
  };
  const entries = Object.entries(params).map(([name, param]) => [name, faults.attempt(() => read(keyOf(name), param))]);
  faults.throwIfAny();
  return Object.fromEntries(entries);
}

/** On a key's schema, its kind, for the manual. JSON leaves a symbol out. */
export const KIND = Symbol('kind');

/** The JSON Schema of a mapping of parameters in a flowgraph. */
export function paramsSchema(params: Params, fixed: Record<string, JsonSchema> = {}): JsonSchema {
  const entries = Object.entries(params).map(([name, param]) => [snakeCase(name), param] as const);
  const propertyOf = ({ help, type, fallback }: Param) => ({
    [KIND]: type.kind,
    description: help,
    ...(fallback !== undefined && { default: fallback }),
    anyOf: [type.schema, { type: 'string', pattern: '\\$' }],
  });
  return {
    type: 'object',
    properties: { ...fixed, ...Object.fromEntries(entries.map(([key, param]) => [key, propertyOf(param)])) },
    required: [...Object.keys(fixed), ...entries.filter(([, param]) => param.required).map(([key]) => key)],
    additionalProperties: false,
  };
}
