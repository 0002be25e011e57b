// The path filters of four complex frames with the same shift, and the step to the layout of assembly/lib/lanes.ts, in
// one function written out for the shape of the bank.
import { SLIDING_VECTORS, slidingLoop } from './sliding-sums.js';
import {
  below,
  type Code,
  choose,
  equal,
  get,
  integer,
  minus,
  moduleOf,
  plus,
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
const [CELLS, X, TAPS, POINT, TO, END, LAST, STEP, A, B, C, D] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];

/** Exports `shapedFold(cells, x, taps, point, to)`. The window's first sample goes to the cell at `to`. With no shape, it does nothing. */
export function slidingFoldModule(shape?: SlidingFoldShape): WebAssembly.Module {
  const body = shape ? everyColumn(shape) : [];
  return moduleOf({ name: 'shapedFold', arguments: 5, integers: 3, vectors: SLIDING_VECTORS, body });
}

function everyColumn({ row, depth, apart }: SlidingFoldShape): Code {
  const finish = [
    putPoint([0, 4, 1, 5]),
    // With an odd number of paths, the last column is half a vector.
    row % 16 === 0 ? [] : returnIf(equal(plus(get(X), integer(8)), get(LAST))),
    putPoint([2, 6, 3, 7]),
    set(X, plus(get(X), integer(16))),
    // A strip of taps is two vectors wide, so steps within it and to the next take turns.
    set(TAPS, plus(get(TAPS), get(STEP))),
    set(STEP, minus(integer(32 * depth), get(STEP))),
    repeatIf(below(get(X), get(LAST))),
  ];
  return [
    set(END, plus(get(CELLS), times(get(POINT), integer(row / 8)))),
    set(LAST, plus(get(X), integer(row))),
    set(STEP, integer(16)),
    slidingLoop({ depth, apart, rowStep: row, tapStep: 32 }, { rows: X, taps: TAPS, firstVector: A }, finish),
  ];
}

/** Makes a cell from one complex sample of each sum, and moves on round the circle. */
function putPoint(lanes: readonly number[]): Code {
  const [first, second] = [shuffle(get(A), get(B), lanes), shuffle(get(C), get(D), lanes)];
  return [
    store(get(TO), 0, shuffle(first, second, [0, 1, 4, 5])),
    store(get(TO), 16, shuffle(first, second, [2, 3, 6, 7])),
    set(TO, plus(get(TO), get(POINT))),
    set(TO, choose(equal(get(TO), get(END)), get(CELLS), get(TO))),
  ];
}
