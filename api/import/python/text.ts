// Python's strings and their formatting, which flowgraphs use for the names of files.
import { Term } from '../term.js';
import { type Context, kindOf, numberOf, Sequence, type Value } from './values.js';

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', 0: '\0', '\\': '\\', '"': '"', "'": "'" };

export function unquoted(token: string): string {
  const [, prefix, quote] = /^(\w*)("""|'''|["'])/.exec(token) as RegExpExecArray;
  const inside = token.slice(prefix.length + quote.length, -quote.length);
  if (/r/i.test(prefix)) return inside;
  return inside.replace(/\\(?:x([\da-f]{2})|(.))/gi, (whole, hex, letter) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[letter] ?? whole),
  );
}

/** `str(value)` */
export function textOf(value: Value, context: Context): string {
  context.budget.spend(typeof value === 'string' ? value.length : 8);
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (value instanceof Term)
    return !value.isInt && Number.isInteger(value.value) ? `${value.value}.0` : `${value.value}`;
  return value instanceof Sequence ? `[${value.items.map((item) => textOf(item, context)).join(', ')}]` : kindOf(value);
}

/** By a specification such as `08.3f`. */
function formatted(value: Value, specification: string, context: Context): string {
  const [, zero, width, digits, kind] = /(0?)(\d{0,2})(?:\.(\d\d?))?([a-z]?)$/i.exec(
    specification.slice(-8),
  ) as RegExpExecArray;
  const places = Number(digits ?? 6);
  const forms: Record<string, (x: number) => string> = {
    d: (x) => `${Math.trunc(x)}`,
    i: (x) => `${Math.trunc(x)}`,
    x: (x) => Math.trunc(x).toString(16),
    f: (x) => x.toFixed(places),
    e: (x) => x.toExponential(places).replace(/(?<=e.)\d$/, '0$&'),
    g: (x) => `${Number(x.toPrecision(places || 1))}`,
  };
  const text = textOf(forms[kind]?.(numberOf(value)) ?? value, context);
  return text.padStart(Number(width), zero || ' ');
}

/** `'%d Hz' % value` */
export function formatPercent(template: string, value: Value, context: Context): string {
  context.budget.spend(template.length);
  const values = value instanceof Sequence && value.kind === 'tuple' ? value.items : [value];
  let next = 0;
  return template.replace(/%([-+ \d.]{0,8}[a-z%])/gi, (_, form) =>
    form === '%' ? '%' : formatted(values[next++] ?? null, form, context),
  );
}

/** The `{field:specification}` of `str.format` and of an f-string. */
export function formatFields(template: string, field: (name: string) => Value, context: Context): string {
  context.budget.spend(template.length);
  return template.replace(/\{\{|\}\}|\{([^{}:]*)(?::([^{}]*))?\}/g, (whole, name, form = '') =>
    name === undefined ? whole[0] : formatted(field(name), form, context),
  );
}
