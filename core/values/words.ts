import { PhasebankError } from '../errors.js';
import type { RationalLike } from '../stream/rational.js';

export const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** "1 channel", "1,024 channels". */
export const plural = (count: number, noun: string): string => `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

/** With commas between thousands. Written out because the first use of Intl takes tens of milliseconds. */
export function formatCount(value: number, decimals = 0): string {
  const [whole, fraction] = value.toFixed(decimals).split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

const PREFIXES: [number, string][] = [
  [1e9, 'G'],
  [1e6, 'M'],
  [1e3, 'k'],
  [1, ''],
];
const SMALL_PREFIXES: [number, string][] = [
  [1, ''],
  [1e-3, 'm'],
  [1e-6, 'µ'],
  [1e-9, 'n'],
];

function withPrefix(value: RationalLike, unit: string, digits: number, prefixes = PREFIXES): string {
  const number = typeof value === 'object' ? value.toNumber() : Number(value);
  const [scale, prefix] = prefixes.find(([size]) => Math.abs(number) >= size) ?? [1, ''];
  return `${Number((number / scale).toPrecision(digits))} ${prefix}${unit}`;
}

export const formatHertz = (value: RationalLike, digits = 9): string => withPrefix(value, 'Hz', digits);
export const formatRate = (value: RationalLike, digits = 9): string => withPrefix(value, 'S/s', digits);
export const formatBytes = (value: number): string => withPrefix(value, 'B', 3);
export const formatSeconds = (value: RationalLike, digits = 3): string =>
  withPrefix(value, 's', digits, SMALL_PREFIXES);

export function formatDecibels(value: number, decimals = 1): string {
  return `${Number.isFinite(value) ? value.toFixed(decimals).replace(/^-(?=[0.]*$)/, '') : String(value).replace('Infinity', '∞')} dB`;
}

/** "a, b and c", cut short when long. */
export function listOf(items: readonly (string | number)[], conjunction = 'and', most = 12): string {
  if (items.length > most) return `${items.slice(0, most).join(', ')} ${conjunction} ${items.length - most} more`;
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** A user's value in quotes, short enough for a message. */
export function quoted(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object' && value !== null) return 'a mapping';
  if (typeof value !== 'string') return value === null || value === undefined ? 'nothing' : String(value);
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}…` : value);
}

/** Edits to turn one word into another; a swap of neighbours counts as one. */
function editDistance(a: string, b: string): number {
  let [older, above]: number[][] = [[], Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, above] = [above, row];
  }
  return above[b.length];
}

/** A hint for a name that is not known: the nearest valid one, or else all of them. */
export function suggest(name: string, valid: readonly string[]): string {
  if (valid.length === 0) return 'There are none here.';
  const typed = snakeCase(name.slice(0, 64)).replace(/^_/, '');
  const distance = (word: string) => {
    const other = snakeCase(word.slice(0, 64));
    const contained = Math.min(typed.length, other.length) > 2 && (other.includes(typed) || typed.includes(other));
    return Math.min(
      editDistance(typed, other),
      editDistance(name.slice(0, 64).toLowerCase(), other),
      contained ? 2 : 99,
    );
  };
  const [best] = valid.map((word) => ({ word, distance: distance(word) })).sort((a, b) => a.distance - b.distance);
  if (best.distance <= Math.max(2, typed.length / 3)) return `Did you mean "${best.word}"?`;
  return `Choose from ${listOf(valid, 'or')}.`;
}

/** A key that is not known. It is located at the key, not at its value. */
export class UnknownKeyError extends PhasebankError {
  constructor(what: string, key: string, valid: readonly string[]) {
    super(`unknown ${what} ${quoted(key)}`, { parameter: key, hint: suggest(key, valid) });
  }
}
