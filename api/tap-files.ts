import { PhasebankError } from '../core/errors.js';
import { LIMITS } from '../core/limits.js';
import { count } from '../core/values/kinds.js';
import { readParams } from '../core/values/param.js';
import { Scope } from '../core/values/scope.js';
import { WORD_FILES } from '../formats/taps/word-files.js';
import type { FilterDesign } from './design.js';

const FIELD = '{path}';

export const BY_PATH = {
  paths: count(`Write the taps path by path, for a bank of this many. With ${FIELD} in the name, each gets a file.`, {
    max: LIMITS.paths,
  }).optional(),
};

function partsOf(path: string) {
  const [, stem = '', extension = ''] = /([^/\\]*)\.(\w+)$/.exec(path) ?? [];
  return {
    stem,
    write: Object.hasOwn(WORD_FILES, extension.toLowerCase()) ? WORD_FILES[extension.toLowerCase()] : undefined,
  };
}

/** Whether a file of this name holds whole words. */
export const holdsWords = (path: string): boolean => partsOf(path).write !== undefined;

/**
 * The files that hold a design's taps, which it does not write. A name that ends in .coe, .mif, .hex or .h gets whole
 * words, and any other one tap per line. Path r of `paths` has taps r, r + M, …, with zeros to make all equally long.
 */
export function tapFiles(
  design: FilterDesign,
  path: string,
  options: { readonly paths?: number } = {},
): { path: string; text: string }[] {
  const { paths } = readParams(BY_PATH, options, Scope.CODE);
  const { taps, words, bits = 0, shift = 0 } = design;
  const values = holdsWords(path) ? words : taps;
  if (!values) {
    throw new PhasebankError(`${path} holds whole words, which this design does not have`, {
      hint: 'Design it with a word length in "bits", and with the scaling "binary".',
    });
  }
  const rows = byPath(values, paths ?? 1);
  const file = (name: string, held: number[][]) => {
    const { stem, write } = partsOf(name);
    return { path: name, text: write?.({ rows: held, bits, shift }, stem) ?? `${held.flat().join('\n')}\n` };
  };
  if (!paths || !path.includes(FIELD)) return [file(path, rows)];
  return rows.map((row, r) => file(path.replaceAll(FIELD, `${r}`), [row]));
}

function byPath(values: readonly number[], paths: number): number[][] {
  const length = Math.ceil(values.length / paths);
  return Array.from({ length: paths }, (_, r) => Array.from({ length }, (_, q) => values[r + q * paths] ?? 0));
}
