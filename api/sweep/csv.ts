// A sweep as CSV (RFC 4180).
import { columnsOf, faultOf, type Rows, valuesOf } from './rows.js';

/** A longer list, such as a spectrum, is in the JSON alone. */
const WIDEST_LIST = 256;

/** A spreadsheet runs text that starts like a formula, even in quotes, but not after an apostrophe. */
function cell(value: string | number | boolean | undefined): string {
  if (typeof value !== 'string') return value === undefined || Number.isNaN(value) ? '' : String(value);
  const text = /^\s*[=+\-@]|^[\t\r\n]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvOf(all: Rows): string {
  const columns = columnsOf(all).filter(({ width }) => width <= WIDEST_LIST);
  const places = (width: number) => Array.from({ length: width }, (_, i) => i);
  const names = columns.flatMap(({ name, width }) => (width === 1 ? name : places(width).map((i) => `${name}[${i}]`)));
  const heading = [...all.grid.axes.map(({ name }) => name), ...names, 'ok', 'error'];
  const lines = all.rows.map(({ levels, point }) => {
    const results = columns.flatMap((column) => {
      const values = valuesOf(point, column);
      return places(column.width).map((i) => values[i]);
    });
    return [...levels.map(({ value }) => value), ...results, point.ok, faultOf(point)];
  });
  return [heading, ...lines].map((line) => `${line.map(cell).join(',')}\n`).join('');
}
