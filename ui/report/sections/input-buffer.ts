// The memory behind a receiver's paths, and its serpentine shift (Figs. 29, 32 and 33 of Harris, Dick and Rice).
import { gcd } from '../../../core/stream/rational.js';
import { formatCount } from '../../../core/values/words.js';
import type { Cell, Table } from '../model.js';

const MOST_ROWS = 16;
const MOST_COLUMNS = 4;

/** At the frame on sample t, tap q of path r meets sample t − r − qM. Two frames in turn show the shift. */
export function inputBufferTables(paths: number, decimation: number, offset: number, length: number): Table[] {
  if (decimation >= paths) return [];
  // Paths move in groups of this many, so a group is one row.
  const group = gcd(paths, decimation);
  const rows = Array.from({ length: Math.min(MOST_ROWS, paths / group) }, (_, row) => row * group);
  const columns = Array.from({ length: Math.min(MOST_COLUMNS, Math.ceil(length / paths)) }, (_, q) => q);
  const span = (first: number, step: number) => (group > 1 ? `${first} … ${first + step * (group - 1)}` : `${first}`);
  const full = Math.max(0, Math.ceil((columns.length * paths - 1 - offset) / decimation));
  const some = rows.length * group < paths ? ` The first ${rows.length * group} paths are shown.` : '';
  const captions = [
    `The input samples that each path holds, with the ${formatCount(decimation)} new ones in colour.${some}`,
    `All have moved ${formatCount(decimation)} paths down, and from the foot of one column to the head of the next: the serpentine shift. Memory need not move, if its addresses turn in a circle.`,
  ];
  return captions.map((caption, i) => {
    const newest = (full + i) * decimation + offset;
    const cell = (age: number): Cell => ({ text: span(newest - age, -1), ...(age < decimation && { tone: 'good' }) });
    return {
      kind: 'table',
      title: `The input buffer at frame ${full + i}`,
      width: 'half',
      caption,
      heading: ['paths', ...columns.map((q) => `tap ${q}`)],
      align: `l${'r'.repeat(columns.length)}`,
      rows: rows.map((path) => [span(path, 1), ...columns.map((q) => cell(path + q * paths))]),
    };
  });
}
