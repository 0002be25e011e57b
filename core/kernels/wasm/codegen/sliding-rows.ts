// The transmitter's path filters for four frames with the same shift, written out for the shape of the bank.
import { SLIDING_VECTORS, SUMS, slidingSums, withWayOut } from './sliding-sums.js';
import {
  below,
  type Code,
  choose,
  equal,
  get,
  integer,
  loadSplat,
  loop,
  minus,
  moduleOf,
  mul,
  plus,
  REPEAT,
  range,
  returnIf,
  set,
  store,
} from './wasm-writer.js';

/** In bytes, but for the rows in a sum and the frames from one of the four to the next. */
export interface SlidingRowsShape {
  /** A frame of output, which is at least a vector; and one period of a row, likewise. */
  readonly hop: number;
  readonly period: number;
  readonly pitch: number;
  readonly depth: number;
  readonly apart: number;
}

// The arguments, then the other locals.
const [Y, FROM, TAPS, END, GAIN, LAST, STEP, FIRST_SUM] = [0, 1, 2, 3, 4, 5, 6, 7];
/** A local that is free once the sums are made. */
const GAINS = FIRST_SUM + SUMS;
const LOCALS = { rows: FROM, taps: TAPS, firstVector: FIRST_SUM };

/**
 * Exports `slidingRows(y, from, taps, end, gain)`. It reads the oldest row round from `from`, whose period ends at
 * `end`. `gain` is the address of the gain. The taps lie column by column.
 * With no shape, it does nothing.
 */
export function slidingRowsModule(shape?: SlidingRowsShape): WebAssembly.Module {
  const body = shape ? everyColumn(shape) : [];
  return moduleOf({ name: 'slidingRows', arguments: 5, integers: 2, vectors: SLIDING_VECTORS, body });
}

function everyColumn({ hop, period, pitch, depth, apart }: SlidingRowsShape): Code {
  const finish = [
    set(GAINS, loadSplat(get(GAIN))),
    range(0, SUMS).map((i) => store(get(Y), i * apart * hop, mul(get(GAINS), get(FIRST_SUM + i)))),
    returnIf(equal(get(Y), get(LAST))),
    // The last column overlaps the one before, so that it ends with the frame.
    set(STEP, minus(get(LAST), get(Y))),
    set(STEP, hop % 16 === 0 ? integer(16) : choose(below(get(STEP), integer(16)), get(STEP), integer(16))),
    set(Y, plus(get(Y), get(STEP))),
    set(FROM, plus(get(FROM), get(STEP))),
    set(FROM, choose(below(get(FROM), get(END)), get(FROM), minus(get(FROM), integer(period)))),
    set(TAPS, plus(get(TAPS), integer(16 * depth))),
    REPEAT,
  ];
  return [
    set(LAST, plus(get(Y), integer(hop - 16))),
    withWayOut(
      LOCALS,
      loop([slidingSums({ depth, apart, rowStep: pitch, tapStep: 16 }, LOCALS, { loops: 1 }), finish]),
    ),
  ];
}
