// Taps as whole words for an FPGA: Xilinx's .coe and .mif, Intel's .mif, and the files of Verilog's $readmemh.
// Words are in two's complement, and are not scaled.
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { formatCount, plural, quoted } from '../../core/values/words.js';

const DIGITS: Record<number, RegExp> = { 2: /^[01]+$/, 8: /^[0-7]+$/, 10: /^\d+$/, 16: /^[\da-f]+$/i };
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const MOST_BITS = 64;

const wordsIn = (text: string): string[] => text.match(/[^\s,]+/g) ?? [];

function requireFewEnough(count: number): void {
  if (count > LIMITS.taps) throw new PhasebankError(`it is past the limit of ${formatCount(LIMITS.taps)} taps`);
}

function wholeNumber(word: string, radix: number): bigint {
  const digits = (radix === 16 ? word.replace(/^0x/i, '') : word).replaceAll('_', '');
  if (digits.length > MOST_BITS || !DIGITS[radix].test(digits)) {
    throw new PhasebankError(`${quoted(word)} is not a number in radix ${radix}`);
  }
  return [...digits].reduce((sum, digit) => sum * BigInt(radix) + BigInt(Number.parseInt(digit, radix)), 0n);
}

/** Hexadecimal digits do not show whether 3fffd is −3 in 18 bits. It may be, if the taps then change less. */
function requireClearWidth(values: readonly bigint[], bits: number): void {
  const used = values.reduce((all, value) => all | value, 0n).toString(2).length;
  if (used >= bits || used <= bits - 4) return;
  const variation = (width: number) =>
    values
      .map((value) => Number(BigInt.asIntN(width, value)))
      .reduce((sum, tap, i, taps) => sum + Math.abs(tap - (taps[i - 1] ?? tap)), 0);
  if (variation(used) >= variation(bits)) return;
  throw new PhasebankError(`its words may have ${used} or ${bits} bits`, {
    hint: `Say which in a first line such as "// ${used}-bit", or in a .coe file as "coefficient_width=${used};".`,
  });
}

/** If no width is stated, the longest word has it. */
function signedWords(words: readonly string[], radix: number, width?: number): number[] {
  requireFewEnough(words.length);
  const values = words.map((word) => wholeNumber(word, radix));
  const digits = words.reduce((most, word) => Math.max(most, word.replace(/^0x|_/gi, '').length), 1);
  const bits = width ?? digits * Math.log2(radix);
  if (!(bits >= 1 && bits <= MOST_BITS)) throw new PhasebankError(`a word has 1 to ${MOST_BITS} bits, not ${bits}`);
  if (width === undefined && radix === 16) requireClearWidth(values, bits);
  return values.map((value, i) => {
    const signed = BigInt.asIntN(bits, value);
    // The sign may have been extended to fill the first digit.
    const fits = value >> BigInt(bits) === 0n || BigInt.asIntN(value.toString(2).length, value) === signed;
    if (!fits) throw new PhasebankError(`${quoted(words[i])} does not fit ${bits} bits`);
    return Number(signed);
  });
}

function decimal(word: string): number {
  if (DECIMAL.test(word)) return Number(word);
  throw new PhasebankError(`${quoted(word)} is not a number in radix 10`);
}

function setting(text: string, name: string): string | undefined {
  return new RegExp(`\\b(?:${name})\\s{0,80}=\\s{0,80}(\\w+)`, 'i').exec(text)?.[1];
}

/** The word length that a comment gives, as in "18-bit". */
function widthInComment(text: string): number | undefined {
  const bits = /^[ \t]*(?:\/\/|;).{0,200}?\b(\d\d?)[- ]bits?\b/m.exec(text)?.[1];
  return bits === undefined ? undefined : Number(bits);
}

const COE_DATA = /^[ \t]*(?:coefdata|memory_initialization_vector)\s{0,80}=/im;

/** `keyword = value;`, where the rest of a line after a semicolon is a comment. */
function parseCoe(original: string): number[] {
  const statements = original
    .replace(/^[ \t]*;.*/gm, '')
    .replace(/;[ \t]*(?=(?:coef\w+|memory_\w+|radix)[ \t]*=)/gi, '\n')
    .replace(/;.*/g, ';');
  const [, data = '', ...more] = statements.split(COE_DATA);
  const [list, ...rest] = data.split(';');
  const stray = rest.find((statement) => /\S/.test(statement) && !/^\s*[a-z_]+\s*=/i.test(statement));
  if (stray !== undefined || more.length > 0) throw new PhasebankError('more values follow the end of the taps');
  if (/,\s*,/.test(list)) throw new PhasebankError('a value is missing between two commas');
  const radix = Number(setting(statements, 'radix|memory_initialization_radix'));
  if (![2, 10, 16].includes(radix)) throw new PhasebankError('it must state a radix of 2, 10 or 16');
  const words = wordsIn(list);
  requireFewEnough(words.length);
  if (radix === 10) return words.map(decimal);
  const width = setting(statements, 'coefficient_width');
  return signedWords(words, radix, width === undefined ? widthInComment(original) : Number(width));
}

const MIF_RADIXES: Record<string, number> = { BIN: 2, OCT: 8, DEC: 10, UNS: 10, HEX: 16 };
const MIF_CONTENT = /\bCONTENT\s+BEGIN\b/i;

/** Each entry is `address : words;` or `[first..last] : words;`, and a later one overrides an earlier. */
function parseMif(original: string): number[] {
  const [head, content = ''] = original.replace(/--.*|%[^%]*%/g, ' ').split(MIF_CONTENT);
  const [addressRadix, radix] = ['ADDRESS_RADIX', 'DATA_RADIX'].map((name) => {
    const stated = setting(head, name)?.toUpperCase() ?? 'HEX';
    if (Object.hasOwn(MIF_RADIXES, stated)) return MIF_RADIXES[stated];
    throw new PhasebankError(`${name} must be BIN, OCT, DEC, UNS or HEX, not ${quoted(stated)}`);
  });
  const [depth, width] = ['DEPTH', 'WIDTH'].map((name) => Number(setting(head, name)));
  if (!Number.isInteger(depth) || !Number.isInteger(width)) throw new PhasebankError('it must state DEPTH and WIDTH');
  requireFewEnough(depth);
  const entries = content.split(';').map((entry) => entry.trim());
  while (entries.at(-1) === '') entries.pop();
  if (entries.pop()?.toUpperCase() !== 'END')
    throw new PhasebankError('it does not finish with END, so it may be cut off');
  const taps = new Array<number>(depth).fill(0);
  let filled = 0;
  for (const entry of entries) {
    const [, first, last, data] = /^\[?\s*(\w+)(?:\s*\.\.\s*(\w+)\s*\])?\s*:([^:]+)$/.exec(entry) ?? [];
    if (data === undefined) throw new PhasebankError(`${quoted(entry)} is not "address : value"`);
    const values = wordsIn(data).map((word) =>
      radix === 10 && word.startsWith('-') ? decimal(word) : signedWords([word], radix, width)[0],
    );
    const from = Number(wholeNumber(first, addressRadix));
    const to = last === undefined ? from + values.length - 1 : Number(wholeNumber(last, addressRadix));
    if (to >= depth || to - from + 1 < values.length) {
      throw new PhasebankError(`${quoted(entry)} does not fit its addresses in ${plural(depth, 'word')}`);
    }
    filled += to - from + 1;
    requireFewEnough(filled / 4);
    for (let at = from; at <= to; at++) taps[at] = values[(at - from) % values.length];
  }
  return taps;
}

const bareWords = (text: string, radix: number) =>
  signedWords(wordsIn(text.replace(/\/\/.*/g, '').replace(/^\s*@0+\s/, '')), radix, widthInComment(text));

/** Undefined if it is no such file. The content tells before the name. */
export function parseWordFile(text: string, path: string): number[] | undefined {
  if (COE_DATA.test(text.replace(/;[ \t]*(?=coefdata|memory_)/gi, '\n'))) return parseCoe(text);
  if (MIF_CONTENT.test(text)) return parseMif(text);
  if (/\.mif$/i.test(path)) return bareWords(text, 2);
  return /\.(?:hex|mem)$/i.test(path) ? bareWords(text, 16) : undefined;
}
