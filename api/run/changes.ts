// Live changes as users give them and get them back.
import { PhasebankError } from '../../core/errors.js';
import type { Setting } from '../../core/live/timeline.js';
import { Rational } from '../../core/stream/rational.js';
import { seconds } from '../../core/values/kinds.js';
import { readParams } from '../../core/values/param.js';
import { isList, isMapping, Scope } from '../../core/values/scope.js';
import { quoted } from '../../core/values/words.js';

export interface VariableChange {
  /** Seconds of signal: a number, or text such as "20 ms" or "1/3". */
  readonly at: number | string;
  readonly variable: string;
  /** A string is read as on the command line. */
  readonly value: unknown;
}

export interface LoggedChange extends VariableChange {
  /** As `--change` takes it. */
  readonly text: string;
}

const TIME = { at: seconds('When the change takes effect.', { min: 0 }) };
const CHANGE = /^([^:=]+):\s*(\w+)\s*=(.+)$/s;

export const readTime = (at: unknown): Rational => readParams(TIME, { at }, Scope.CODE).at;

/** The value is copied as plain data, which the log can keep. */
export function readSetting(variable: string, value: unknown): Setting {
  if (value === undefined || value === null) throw new PhasebankError(`no value was given for ${quoted(variable)}`);
  return { variable, value: plain(value) };
}

function plain(value: unknown): unknown {
  if (value instanceof Rational || typeof value === 'bigint') return String(value);
  if (isList(value)) return Array.from(value, plain);
  return isMapping(value) ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)])) : value;
}

/** In order of time. */
export function readChanges(changes: unknown = []): (Setting & { time: Rational })[] {
  if (!Array.isArray(changes)) throw new PhasebankError(`changes: expected a list, not ${quoted(changes)}`);
  return changes.map(readChange).sort((a, b) => a.time.compare(b.time));
}

function readChange(change: unknown): Setting & { time: Rational } {
  const [, at, variable, value] = (typeof change === 'string' && CHANGE.exec(change)) || [];
  const given = isMapping(change) ? change : { at, variable, value: value?.trim() };
  if (typeof given.variable === 'string')
    return { ...readSetting(given.variable, given.value), time: readTime(given.at) };
  throw new PhasebankError(`expected a change as "TIME: NAME=VALUE", not ${quoted(change)}`, {
    hint: 'For example, "0.5 s: station=101.1M".',
  });
}

/** A time that no decimal states exactly stays a fraction, so that it falls on the same sample again. */
export function logged({ variable, value, time }: Setting & { time: Rational }): LoggedChange {
  const at = time.equals(time.toNumber()) ? time.toNumber() : time.toString();
  const written = typeof value === 'string' ? value : JSON.stringify(value);
  return { at, variable, value, text: `${at}${typeof at === 'number' ? ' s' : ''}: ${variable}=${written}` };
}
