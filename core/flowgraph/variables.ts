// The variables of one use of a file, and where their values came from.

import { type ParameterPath, PhasebankError } from '../errors.js';
import type { FaultLog } from '../plan/fault-log.js';
import { isMapping, referencesIn, Scope, unknownVariable, type Written } from '../values/scope.js';
import { quoted, snakeCase } from '../values/words.js';
import { Document } from './document.js';
import type { Skeleton } from './skeleton.js';
import { placeOf } from './source-text.js';
import type { Template } from './template.js';

/** Gives the value that replaces a variable's own, if there is one. `own` is the scope being made. */
export type Override = (name: string, own: Scope) => Written | undefined;

export function scopeOf(
  { document, skeleton, directory, host }: Pick<Template, 'document' | 'skeleton' | 'directory' | 'host'>,
  override: Override,
): Scope {
  const variables = new Map<string, Written>();
  const scope = new Scope({ directory, variables, host });
  for (const [name, raw] of Object.entries(skeleton.variables ?? {})) {
    const origin = () => placeOf(document.locate(['variables', name]));
    variables.set(name, override(name, scope) ?? { raw, scope, origin });
  }
  return scope;
}

/** The variables that were given no value. */
export function unsetVariables({ variables = new Map() }: Scope): string[] {
  return [...variables].flatMap(([name, { raw }]) => (raw === null ? [name] : []));
}

/** Whether each `$name` among the variables is known. It finds a misspelling even in a variable that nothing uses. */
export function checkVariables(document: Document, { variables }: Skeleton, log: FaultLog): boolean {
  const known = variables ?? {};
  let sound = true;
  const check = (raw: unknown, path: ParameterPath) => {
    if (typeof raw === 'object' && raw) for (const [key, item] of Object.entries(raw)) check(item, [...path, key]);
    const unknown = referencesIn(raw).find((name) => !(name in known));
    if (unknown === undefined || log.closed) return;
    const { message, hint } = unknownVariable(unknown, Object.keys(known));
    log.add(document.error(path, 'value', message, hint));
    sound = false;
  };
  check(known, ['variables']);
  return sound;
}

export function usesVariables(raw: unknown): boolean {
  return typeof raw === 'object' && raw ? Object.values(raw).some(usesVariables) : referencesIn(raw).length > 0;
}

/** Values from the command line. They may use the file's variables, and their paths start at the working directory. */
export function fromCommandLine(set: Readonly<Record<string, unknown>>): Override {
  return (name, { variables, host }) => {
    const given = Object.hasOwn(set, name) ? set[name] : undefined;
    if (given === undefined || given === null) return undefined;
    const raw = typeof given === 'string' ? readSetting(name, given) : given;
    return { raw, scope: new Scope({ variables, host }), origin: () => '--set' };
  };
}

/** `[1, 2] * 25k` is arithmetic and `{channel}.cf32` a path, though they start as YAML does. */
const FLOW_VALUE = /^\[.*\]$|^\{(?!\w+\})/s;
const STARTS_AS_NUMBER = /^\s*[-+−]?(\.?\d|[$(]|pi\b)/;

function readSetting(name: string, text: string): unknown {
  if (FLOW_VALUE.test(text.trim())) {
    try {
      return new Document('--set', text).data;
    } catch (error) {
      if (error instanceof PhasebankError) error.message = `${name}: ${error.message}`;
      throw error;
    }
  }
  const items = text.split(',');
  const isList = items.length > 1 && !text.includes('[');
  return isList && items.every((item) => STARTS_AS_NUMBER.test(item)) ? items : text;
}

const MOST_ORIGINS = 4;

/** A sentence for each variable behind the value at `path` in `given`, nearest first. */
export function originsOf(given: Written, path: ParameterPath): string[] {
  const behind = new Map<Written, string>();
  const collect = ({ raw, scope }: Written, [key, ...rest]: ParameterPath) => {
    if (behind.size >= MOST_ORIGINS) return;
    if (isMapping(raw) && key !== undefined) collect({ raw: raw[snakeCase(String(key))], scope }, rest);
    if (Array.isArray(raw)) for (const item of raw) collect({ raw: item, scope }, []);
    for (const name of referencesIn(raw)) {
      const variable = scope.variables?.get(name);
      if (!variable || behind.has(variable) || behind.size >= MOST_ORIGINS) continue;
      behind.set(variable, name);
      collect(variable, key === undefined ? [] : [key, ...rest]);
    }
  };
  collect(given, path);
  return [...behind].map(([{ raw, origin }, name]) => `$${name} is ${quoted(raw)}, from ${origin?.()}.`);
}
