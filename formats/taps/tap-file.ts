// Filter taps as people and programs write them: one column or one row of numbers.
import { type Location, PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { formatCount, plural, quoted } from '../../core/values/words.js';
import { type Coefficients, coefficientsOf, joinComplex, parseComplex } from './coefficients.js';

const NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][+-]?\d+)?f?$/i;
const NOT_FINITE = /^[+-]?(?:nan|inf|infinity|∞)$/i;
/** A first tap that is missing or mistyped, such as `n/a`, `O.5` or `about 0.5`. As a title it would be lost unseen. */
const DAMAGED_TAP = /^[\s,;]*(?:(?:n\/?a|null|none|[-?])[\s,;]*$|\S{1,2}\.\d|#|[^\s:=,;]+\s+[+-]?\d*[.,]\d\S*\s*$)/i;
/** Whether a line is a title shows in this many characters. */
const TELLING_LENGTH = 400;
const MOST_LINES = 4 * LIMITS.taps;
const LARGEST_FLOAT32 = 3.4028234663852886e38;

/** A spreadsheet's `#DIV/0!` and the like are lost values, not comments. */
const COMMENT = /\/\*[\s\S]*?(?:\*\/|$)|(?:#(?!N\/A|[A-Z/0]{3,6}[!?])|\/\/|(?<![^\n])%|(?<=\s)%(?=.*\S)).*/g;
/** What code puts before its list: `taps = `, `float h[5] = `, `np.array`. */
const DECLARATION = /^[^=]{1,200}=\s*[\w.]*(?=\s*[[({])|^\s*[a-z][\w.]*(?=\(\[)/i;
/** The name at the head of a row: `taps,` or `taps:`. */
const LABEL = /^\s*\p{L}[\p{L}\d_]*[\s,;:=]+/u;

/** A name and one number, which may be a setting or the first tap: `h = 0.5,` or `taps: 31`. */
const NAMED_NUMBER = /^(\s*(\p{L}[\p{L}\d_]*)(?:[[(]\d*[\])])?\s*[\s,;:=]\s*)([+-]?\.?\d[^\s,;]*)\s*(,?)\s*$/u;
const NAME_OF_TAPS = /^(?:[hbc]|taps?|coef\w*)[01]?$/i;
/** MATLAB breaks a long row under such headings. */
const COLUMNS = /^[ \t]*Columns? \d+(?: (?:through|and) \d+)?:?[ \t\r]*$/gm;

/** The first of these alternatives to match is a value; the second closes a list, and so a row. */
const FIELDS = /[^\s,;()[\]{}]+|[)\]}]/g;
const FIELDS_WITH_DECIMAL_COMMAS = /[^\s,;()[\]{}]+(?:,\d[^\s,;()[\]{}]*)*|[)\]}]/g;

const blank = (text: string) => text.replace(/[^\n]/g, ' ');
const wordsIn = (line: string): string[] => line.match(/[^\s,;()[\]{}]+/g) ?? [];

/** Takes out what carries no meaning. Every character keeps its place, so that errors can point at the original. */
function simplified(text: string): string {
  const plain = text
    .replace(COMMENT, blank)
    .replace(/^```.*/gm, blank)
    .replace(/[！-～]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(/[−–‐‑﹣]/g, '-')
    .replace(/["'“”„‘’\u200b\u200e\u200f]/g, ' ')
    .replace(/(?<=\]),\s{0,80}dtype=[\w.]+/g, blank);
  return joinComplex(plain);
}

function isTitle(line: string): boolean {
  const words = wordsIn(line);
  if (words.length === 0) return true;
  if (/^\d+(?:-\p{L}+)?$/u.test(words[0])) return words.filter((word) => /\p{L}{2}/u.test(word)).length > 1;
  return !/^[+-]?\.?\d/.test(words[0]) && !NOT_FINITE.test(words[0]) && !DAMAGED_TAP.test(line);
}

/** The column where the taps begin, or undefined for a title. */
function startOfValues(line: string): number | undefined {
  const indent = line.search(/\S/);
  if (indent < 0) return undefined;
  const head = line.slice(indent, indent + TELLING_LENGTH);
  const declaration = DECLARATION.exec(head)?.[0] ?? '';
  const list = head.slice(declaration.length);
  if (/^\s*[[({]+\s*$/.test(list) || !isTitle(list)) return indent + declaration.length;

  const label = LABEL.exec(head)?.[0] ?? '';
  const values = wordsIn(head.slice(label.length)).slice(0, 8);
  return values.length > 1 && values.every((word) => NUMBER.test(word) || parseComplex(word))
    ? indent + label.length
    : undefined;
}

interface Field {
  readonly text: string;
  /** Both count from 0. */
  readonly line: number;
  readonly column: number;
}

class TapFile {
  private readonly lines: string[];
  private readonly decimalCommas: boolean;
  /** Whether the values are one list in brackets, which may run over many lines. */
  private readonly bracketed: boolean;
  /** A number in a title that reads like a tap. */
  private readonly doubtful?: Field;

  constructor(
    private readonly text: string,
    private readonly path: string,
  ) {
    const plain = simplified(text);
    const unbroken = plain.replace(COLUMNS, blank);
    this.lines = unbroken.split('\n', MOST_LINES + 1);
    if (this.lines.length > MOST_LINES) {
      throw new PhasebankError(`${path} is past the limit of ${formatCount(MOST_LINES)} lines`);
    }
    for (const [i, line] of this.lines.entries()) {
      const named = line.length < TELLING_LENGTH ? NAMED_NUMBER.exec(line) : null;
      const opensList = named?.[4] && /[=:]/.test(named[1]) && NAME_OF_TAPS.test(named[2]);
      const start = opensList ? named[1].length : startOfValues(line);
      if (start === undefined && named && NAME_OF_TAPS.test(named[2])) {
        this.doubtful = { text: named[3], line: i, column: named[1].length };
      }
      this.lines[i] = start === undefined ? '' : ' '.repeat(start) + line.slice(start);
      if (start !== undefined) break;
    }
    const body = this.lines.join('\n');
    this.decimalCommas = !body.includes('.') && /\d,\d/.test(body) && !/,\d[^\s,;]*,[\d+-]|\d,[+-]/.test(body);
    this.bracketed = unbroken !== plain || /^\s*[[({]/.test(body);
    this.requireWithinLimit(body);
  }

  taps(): Coefficients {
    const taps: number[] = [];
    const imaginary: number[] = [];
    let first: Field[] | undefined;
    let rows = 0;
    for (const row of this.rows()) {
      for (const field of row) {
        const [re, im] = parseComplex(field.text) ?? [this.valueOf(field), 0];
        taps.push(re);
        imaginary.push(im);
      }
      first ??= row;
      if (++rows > 1) this.requireColumn(first.length > 1 ? first : row);
    }
    if (!first) {
      throw new PhasebankError(`${this.path} holds no taps`, { hint: 'Write the numbers in one column or one row.' });
    }
    if (this.decimalCommas) this.requirePlainDecimals(taps);
    if (this.doubtful && Number(this.doubtful.text) !== taps.length) {
      const hint = 'If it is a tap, put it on a line of its own. If not, start its line with "#".';
      throw this.error(`${quoted(this.doubtful.text)} may be the first tap, or part of a title`, this.doubtful, hint);
    }
    return coefficientsOf(taps, imaginary);
  }

  private *rows(): Generator<Field[]> {
    const pattern = this.decimalCommas ? FIELDS_WITH_DECIMAL_COMMAS : FIELDS;
    let row: Field[] = [];
    for (const [line, content] of this.lines.entries()) {
      for (const { 0: text, index: column } of content.matchAll(pattern)) {
        if (!')]}'.includes(text)) this.append(row, { text, line, column });
        else if (row.length > 0) {
          yield row;
          row = [];
        }
      }
      const continues = this.bracketed || (row.length > 2 && content.trimEnd().endsWith(','));
      if (row.length === 0 || continues) continue;
      yield row;
      row = [];
    }
    if (row.length > 0) yield row;
  }

  private append(row: Field[], field: Field): void {
    const gapBefore = (i: number, next: Field) =>
      row[i].line === next.line ? this.lines[next.line].slice(row[i].column + row[i].text.length, next.column) : '';
    const gap = row.length > 0 ? gapBefore(row.length - 1, field) : '';
    if (/[,;]\s*[,;]/.test(gap))
      throw this.error('a value is missing before this one', field, 'Write 0 if it is zero.');
    // In "1 2; 3 4" the semicolon ends a row of a table.
    const earlier = row.length > 1 ? gapBefore(row.length - 2, row[row.length - 1]) : '';
    const endsRow = this.lines[field.line].startsWith(';', field.column + field.text.length);
    if (gap && !gap.includes(';') && (earlier.includes(';') || (endsRow && this.bracketed))) {
      this.requireColumn([row[row.length - 1], field]);
    }
    row.push(field);
  }

  private valueOf(field: Field): number {
    const { text, line, column } = field;
    if (!NUMBER.test(text) && !NOT_FINITE.test(text)) {
      const hint = /\d[ij]$/i.test(text)
        ? 'Write a complex tap as 0.5-0.25j.'
        : 'Correct it, or start a comment with "#".';
      throw this.error(`${quoted(text)} is not a number`, field, hint);
    }
    const value = Number.parseFloat(text.replace(',', '.').replace(/d/i, 'e'));
    if (!(Math.abs(value) <= LARGEST_FLOAT32)) {
      throw this.error(`the tap ${quoted(text)} is not finite`, field, 'Every tap must fit a 32-bit float.');
    }
    const [before, after] = [this.lines[line][column - 1], this.lines[line][column + text.length]];
    if (before === '(' && after === ')') {
      throw this.error(`(${text}) may mean ${text} or -${text}`, field, 'Write it without parentheses.');
    }
    if (before === ',' && /^0\d/.test(text)) {
      throw this.error('commas both separate the taps and mark decimals', field, 'Use decimal points.');
    }
    return value;
  }

  private requireColumn(row: readonly Field[]): void {
    if (row.length < 2) return;
    const message = `a row of ${plural(row.length, 'value')} among other rows: which of them are the taps?`;
    throw this.error(message, row[1], 'Keep one column or one row, with one kind of decimal mark.');
  }

  /** Refuses commas that could as well separate whole numbers, thousands, or a row's number from its value. */
  private requirePlainDecimals(taps: readonly number[]): void {
    const withCommas: Field[] = [];
    for (const row of this.rows()) for (const field of row) if (field.text.includes(',')) withCommas.push(field);
    const thousands = withCommas.every(({ text }) => /^[+-]?[1-9]\d{0,2},\d{3}$/.test(text));
    const numbered = taps.length > 3 && taps.every((tap, i) => Math.floor(tap) === Math.floor(taps[0]) + i);
    if (taps.length > 1 && !thousands && !numbered) return;
    const [field] = withCommas;
    const hint = 'Use decimal points, no separator of thousands, and one tap a line.';
    throw this.error(`the comma in ${quoted(field.text)} may or may not mark decimals`, field, hint);
  }

  /** Counting is far quicker than reading. */
  private requireWithinLimit(body: string): void {
    const value = this.decimalCommas ? /\d(?:[^\s,;]|,\d){0,400}/g : /\d[^\s,;]*/g;
    for (let count = 1; value.test(body); count++) {
      if (count > LIMITS.taps) {
        throw new PhasebankError(`${this.path} is past the limit of ${formatCount(LIMITS.taps)} taps`);
      }
    }
  }

  private error(message: string, { text, line, column }: Field, hint?: string): PhasebankError {
    const original = this.text.split('\n', line + 1)[line];
    const location: Location = {
      file: this.path,
      line: line + 1,
      column: column + 1,
      span: text.length,
      text: original,
    };
    return new PhasebankError(message, { location, hint });
  }
}

/** The taps in a file's decoded text. `path` is for messages. */
export function parseTapFile(text: string, path: string): Coefficients {
  return new TapFile(text, path).taps();
}
