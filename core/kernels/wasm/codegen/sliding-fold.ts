// The path filters of four complex frames with the same shift, and the step to the layout of assembly/lib/lanes.ts, in
// one function written out for the shape of the bank.
import { gcd } from '../../../stream/rational.js';
import { toNextColumn } from '../layout/tap-strips.js';
import { SLIDING_VECTORS, type SlidingShape, SUMS, slidingSums, stepsOf, withWayOut } from './sliding-sums.js';
import {
  below,
  type Code,
  equal,
  get,
  integer,
  load,
  loadWord,
  loop,
  minus,
  moduleOf,
  plus,
  range,
  repeatIf,
  returnIf,
  set,
  shuffle,
  store,
  times,
} from './wasm-writer.js';

/** In bytes, but for the rows in a window and the rows from one of the four frames to the next. */
export interface SlidingFoldShape {
  readonly row: number;
  readonly depth: number;
  readonly apart: number;
}

// The arguments, then the other locals.
const [CELLS, X, TAPS, POINT, ENTRY, SPARE, EVEN, ODD, LAST, STEP, TILE_END, PARTIAL, A, B, C, D] = range(0, 16);
const LOCALS = { rows: X, taps: TAPS, firstVector: A };

/** Addresses this far apart fall in one set of the first-level cache, which holds `ways` lines, and surely `safe`. */
const CACHE = { period: 4096, ways: 12, safe: 8 };
const MOST_TILE_BYTES = 2048;
/** With fewer steps in a pass, keeping the partial sums costs more than the cache saves. */
const LEAST_STEPS = 4;

/**
 * Exports `slidingFold(cells, x, taps, point, entry, spare)`. The points of the window's samples are listed from `entry`
 * on, and `spare` has room for four rows. With no shape, it does nothing.
 */
export function slidingFoldModule(shape?: SlidingFoldShape): WebAssembly.Module {
  const body = shape ? everyColumn({ ...shape, rowStep: shape.row, tapStep: 32 }) : [];
  return moduleOf({ name: 'slidingFold', arguments: 6, integers: 6, vectors: SLIDING_VECTORS, body });
}

function everyColumn(shape: SlidingShape): Code {
  const row = shape.rowStep;
  const edges = passEdges(shape);
  const tile = edges.length > 2 ? Math.min(gcd(row, CACHE.period), MOST_TILE_BYTES) : row;
  const passes = range(1, edges.length).map((i) => onePass(shape, edges[i - 1], edges[i], tile));
  const everyTile = loop([set(TILE_END, plus(get(X), integer(tile))), passes, repeatIf(below(get(X), get(LAST)))]);
  return [set(LAST, plus(get(X), integer(row))), set(STEP, integer(16)), withWayOut(LOCALS, everyTile)];
}

/**
 * Rows a large power of two apart share few cache sets, and a column that reads too many of them has lost each line
 * before the next column can use it. Then the steps are done in several passes over a tile of columns.
 */
function passEdges(shape: SlidingShape): number[] {
  const { count, rowsEach } = stepsOf(shape);
  const sets = CACHE.period / gcd(shape.rowStep, CACHE.period);
  const steps = (CACHE.safe * sets) / rowsEach;
  const rows = Math.min(count * rowsEach, shape.depth + (SUMS - 1) * shape.apart);
  const passes = rows > CACHE.ways * sets && steps >= LEAST_STEPS ? Math.ceil(count / steps) : 1;
  return range(0, passes + 1).map((pass) => Math.round((pass * count) / passes));
}

function onePass(shape: SlidingShape, from: number, to: number, tile: number): Code {
  const [first, last] = [from === 0, to === stepsOf(shape).count];
  const column = [
    // Looked up ahead of the sums, so that the stores do not wait.
    last ? [set(EVEN, cellAt(0)), set(ODD, cellAt(4))] : [],
    first ? [] : range(0, SUMS).map((i) => set(A + i, load(get(PARTIAL), 16 * i))),
    slidingSums(shape, LOCALS, { loops: 2, from, to }),
    last ? putColumn(shape.rowStep) : range(0, SUMS).map((i) => store(get(PARTIAL), 16 * i, get(A + i))),
    set(PARTIAL, plus(get(PARTIAL), integer(16 * SUMS))),
    set(X, plus(get(X), integer(16))),
    toNextColumn(TAPS, STEP, shape.depth),
    repeatIf(below(get(X), get(TILE_END))),
  ];
  const rewind = [set(X, minus(get(X), integer(tile))), set(TAPS, minus(get(TAPS), integer(tile * shape.depth)))];
  return [set(PARTIAL, get(SPARE)), loop(column), last ? [] : rewind];
}

const cellAt = (offset: number): Code => plus(get(CELLS), times(get(POINT), loadWord(get(ENTRY), offset)));

function putColumn(row: number): Code {
  // With an odd number of paths, the last column is half a vector.
  const stopIfHalf = row % 16 === 0 ? [] : returnIf(equal(plus(get(X), integer(8)), get(LAST)));
  return [
    putPoint(EVEN, [0, 4, 1, 5]),
    stopIfHalf,
    putPoint(ODD, [2, 6, 3, 7]),
    set(ENTRY, plus(get(ENTRY), integer(8))),
  ];
}

/** Makes a cell from one complex sample of each sum. */
function putPoint(cell: number, lanes: readonly number[]): Code {
  const [first, second] = [shuffle(get(A), get(B), lanes), shuffle(get(C), get(D), lanes)];
  return [
    store(get(cell), 0, shuffle(first, second, [0, 1, 4, 5])),
    store(get(cell), 16, shuffle(first, second, [2, 3, 6, 7])),
  ];
}
