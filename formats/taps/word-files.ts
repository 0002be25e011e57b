// Taps as whole words, in the files that FPGA tools and C compilers read.

export interface WordTable {
  /** One row for the whole filter, or one for each path, all of one length. */
  readonly rows: readonly (readonly number[])[];
  readonly bits: number;
  /** Each tap is its word over 2^shift. */
  readonly shift: number;
}

/** Two's complement in as many digits as the word needs. */
export const hexWord = (word: number, bits: number): string =>
  (word < 0 ? word + 2 ** bits : word).toString(16).padStart(Math.ceil(bits / 4), '0');

const lines = (all: readonly string[]) => `${all.join('\n')}\n`;

const WORDS_PER_LINE = 12;

function cHeader({ rows, bits, shift }: WordTable, stem: string): string {
  const name = `${stem.replace(/\W/g, '_').replace(/^(?![a-z])/i, 'fir_')}_taps`;
  const macro = name.toUpperCase();
  const byPath = rows.length > 1;
  const listed = (row: readonly number[], indent: string) =>
    Array.from({ length: Math.ceil(row.length / WORDS_PER_LINE) }, (_, i) => {
      return `${indent}${row.slice(i * WORDS_PER_LINE, (i + 1) * WORDS_PER_LINE).join(', ')},`;
    });
  const type = `int${Math.max(8, 2 ** Math.ceil(Math.log2(bits)))}_t`;
  return lines([
    `#ifndef ${macro}_H`,
    `#define ${macro}_H`,
    '',
    '#include <stdint.h>',
    '',
    `/* Each tap is its word over 2 to the power ${macro}_SHIFT. */`,
    `#define ${macro}_BITS ${bits}`,
    `#define ${macro}_SHIFT ${shift < 0 ? `(${shift})` : shift}`,
    ...(byPath ? [`#define ${macro}_PATHS ${rows.length}`] : []),
    `#define ${macro}_LENGTH ${rows[0].length}`,
    '',
    `static const ${type} ${name}${byPath ? `[${macro}_PATHS]` : ''}[${macro}_LENGTH] = {`,
    ...(byPath ? rows.flatMap((row) => ['  {', ...listed(row, '    '), '  },']) : listed(rows[0], '  ')),
    '};',
    '',
    '#endif',
  ]);
}

/** By the file's extension. `stem` is its name without that. */
export const WORD_FILES: Readonly<Record<string, (table: WordTable, stem: string) => string>> = {
  coe: ({ rows }) => lines(['radix=10;', 'coefdata=', `${rows.flat().join(',\n')};`]),
  mif: ({ rows, bits }) =>
    lines([
      `DEPTH = ${rows.length * rows[0].length};`,
      `WIDTH = ${bits};`,
      'ADDRESS_RADIX = UNS;',
      'DATA_RADIX = DEC;',
      'CONTENT BEGIN',
      ...rows.flat().map((word, address) => `${address} : ${word};`),
      'END;',
    ]),
  hex: ({ rows, bits }) => lines(rows.flat().map((word) => hexWord(word, bits))),
  h: cHeader,
};
