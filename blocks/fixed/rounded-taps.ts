import type { Filter } from '../../core/block/declaration.js';
import { sumBits, tapWords } from '../../core/dsp/fixed/words.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { joinNotes } from '../filters/any-rate.js';
import { requireExact, wordOf } from './datapath.js';

/** A filter's taps as words, and the filter that those words make. Each of `paths` has its own sum. */
export function roundedTaps(exact: Filter & { note?: string }, tapBits: number, input: StreamSpec, paths: number) {
  const { words, shift } = tapWords(exact.taps, tapBits);
  const accumulator = sumBits(words, wordOf(input).bits, paths);
  requireExact(accumulator, 'tapBits', input);
  return {
    words,
    shift,
    filter: { ...exact, taps: words.map((word) => word * 2 ** -shift) },
    note: joinNotes(exact.note, `taps of ${tapBits} bits at a shift of ${shift}; sums of ${accumulator} bits`),
  };
}
