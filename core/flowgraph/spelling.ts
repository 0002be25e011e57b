// Single values and comments as YAML text.
import { Rational } from '../stream/rational.js';
import { snakeCase } from '../values/words.js';
import type { PlainValue, PlainValues } from './data.js';

export const LINE_WIDTH = 120;

/** Text that means the same with no quotes, inside braces too. It starts with none of YAML's signs. */
const BARE = /^(?:[\p{L}\p{N}_$(./]|[-+](?! |--|$))(?:[\p{L}\p{N}_$()./*+^%<=> -]*[\p{L}\p{N}_$()./%])?$/u;
/** Outside braces, brackets and commas are ordinary characters. */
const FLOW_SIGNS = /(?<=.)[,[\]{}']/g;
/** Text that YAML would take for something else. */
const NOT_TEXT = /^(null|true|false|[-+]?\.inf|\.nan|0[xo][\da-f]+|[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?)$/i;
/** JSON leaves these as they are, and a reader would drop them, refuse them or take them for spaces. */
const INVISIBLE = /[\u007f-\u00a0\u2028\u2029\ufeff\ufffe\uffff]/g;

/** Where a value stands: inside braces or brackets, or on a line of its own. */
export type Style = 'flow' | 'block';

export function spellText(text: string, style: Style = 'flow'): string {
  if (BARE.test(style === 'flow' ? text : text.replace(FLOW_SIGNS, '_')) && !NOT_TEXT.test(text)) return text;
  return JSON.stringify(text).replace(INVISIBLE, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** On one line. */
export function spellValue(value: PlainValue, style: Style = 'flow'): string {
  if (typeof value === 'string') return spellText(value, style);
  if (value instanceof Rational) return spellExactly(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (isPlainList(value)) return `[${value.map((item) => spellValue(item)).join(', ')}]`;
  return braced(entriesOf(value).map(([key, item]) => `${spellText(snakeCase(key))}: ${spellValue(item)}`));
}

export const braced = (fields: readonly string[]): string => (fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}');

export const isPlainList = (value: PlainValue): value is readonly PlainValue[] => Array.isArray(value);

export function entriesOf(values: PlainValues = {}): [string, PlainValue][] {
  return Object.entries(values).filter((entry): entry is [string, PlainValue] => entry[1] !== undefined);
}

/** As a decimal if it has a short one, and else as a fraction. */
function spellExactly(value: Rational): string {
  if (value.isInteger) return String(value.numerator);
  return value.equals(value.toNumber()) ? String(value.toNumber()) : `${value.numerator} / ${value.denominator}`;
}

export function commentLines(comment: string | undefined, indent = ''): string[] {
  if (!comment) return [];
  return comment.split(/\r\n|[\n\r\u0085\u2028\u2029]/).flatMap((paragraph) => {
    const words = paragraph.replace(/\p{Cc}/gu, ' ').split(' ');
    return fillLines(words, `${indent}# `).map((line) => line.trimEnd());
  });
}

/** As many pieces on each line as fit, with a space between them. */
export function fillLines([piece, ...pieces]: readonly string[], first: string, further = first): string[] {
  const lines = [first + piece];
  for (const next of pieces) {
    if (lines[lines.length - 1].length + next.length < LINE_WIDTH) lines[lines.length - 1] += ` ${next}`;
    else lines.push(further + next);
  }
  return lines;
}
