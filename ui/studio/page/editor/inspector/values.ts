// A value as one line of text in a field, and back.
import { Faults } from '../../../../../core/errors.js';
import type { PlainValue } from '../../../../../core/flowgraph/data.js';
import { Document } from '../../../../../core/flowgraph/document.js';
import { spellValue } from '../../../../../core/flowgraph/spelling.js';

export function shownValue(value: unknown): string {
  if (value === undefined || value === null) return '';
  return typeof value === 'object' ? spellValue(value as PlainValue) : String(value);
}

/** A float holds a number of this many digits exactly as it was typed. */
const SHORT_NUMBER = /^-?(?=[\d.]{1,15}(e|$))\d+(\.\d+)?(e-?\d{1,2})?$/i;

/** What does not read as a list, a mapping, a number or a flag is text, for the check to judge. Empty is undefined. */
export function typedValue(typed: string, kind = ''): PlainValue | undefined {
  const text = typed.trim();
  if (text === '') return undefined;
  if (kind === 'text' || kind === 'path') return text;
  if (SHORT_NUMBER.test(text)) return Number(text);
  const isBareList = kind.includes('list') && !/text|path/.test(kind) && /^[^[{].*,/.test(text);
  const yaml = isBareList ? `[${text}]` : text;
  if (!/^[[{]|^(true|false)$/.test(yaml)) return text;
  return (new Faults().attempt(() => new Document('value', yaml).data) as PlainValue | undefined) ?? text;
}
