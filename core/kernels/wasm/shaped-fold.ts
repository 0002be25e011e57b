// The fold of assembly/lib/fold.ts, written out for one shape of bank that sliding-fold.ts cannot take. Every offset is
// then a constant, the taps stay in registers over many frames, and a vector that several frames meet is loaded once.
// Each sum takes its terms in the same order as there, so the two give the same bits.
import { toNextColumn } from './tap-strips.js';
import {
  add,
  below,
  type Code,
  get,
  integer,
  load,
  loop,
  moduleOf,
  mul,
  plus,
  range,
  repeatIf,
  set,
  store,
} from './wasm-writer.js';

/** In bytes, but for the depth, which is the rows in a window. */
export interface FoldShape {
  readonly row: number;
  readonly hop: number;
  readonly pitch: number;
  readonly depth: number;
}

/** Frames in one call. */
export const SHAPED_FRAMES = 16;

/** With one input vector and a product, these fill the 15 vector registers of x86-64. */
const HELD_TAPS = 8;
const HELD_SUMS = 4;

// The arguments, then the other locals.
const [ROWS, X, TAPS, LAST, STEP, SAMPLE, FIRST_SUM] = [0, 1, 2, 6, 7, 8, 9];
const FIRST_TAP = FIRST_SUM + HELD_SUMS;

/** Longer rows do not stay in the first-level cache, and deeper windows take longer to compile than a run gains. */
export const paysToShape = ({ row, depth }: FoldShape): boolean => row <= 2048 && depth <= 24;

/** Exports `shapedFold(rows, x, taps)`, with the spare arguments of sliding-fold.ts. With no shape, it does nothing. */
export function shapedFoldModule(shape?: FoldShape): WebAssembly.Module {
  const body = shape ? everyColumn(shape) : [];
  return moduleOf({ name: 'shapedFold', arguments: 6, integers: 2, vectors: 1 + HELD_SUMS + HELD_TAPS, body });
}

function everyColumn(shape: FoldShape): Code {
  const passes = Math.ceil(shape.depth / HELD_TAPS);
  const edge = (pass: number) => Math.round((pass * shape.depth) / passes);
  const column = [
    range(0, passes).map((pass) => onePass(shape, range(edge(pass), edge(pass + 1)))),
    set(ROWS, plus(get(ROWS), integer(16))),
    set(X, plus(get(X), integer(16))),
    toNextColumn(TAPS, STEP, shape.depth),
    repeatIf(below(get(X), get(LAST))),
  ];
  return [set(LAST, plus(get(X), integer(shape.row))), set(STEP, integer(16)), loop(column)];
}

/** Adds rows `depths` of each frame's window to its sum. */
function onePass(shape: FoldShape, depths: number[]): Code {
  const hold = depths.map((q, i) => set(FIRST_TAP + i, load(get(TAPS), 32 * q)));
  return [hold, framesThatMeet(shape).map((frames) => sumsOf(frames, shape, depths))];
}

/** Groups of frames that lie whole rows apart, and so meet the same vectors. */
function framesThatMeet({ row, hop }: FoldShape): number[][] {
  const groups: number[][] = [];
  for (const frame of range(0, SHAPED_FRAMES)) {
    const group = groups.find((others) => others.length < HELD_SUMS && ((frame - others[0]) * hop) % row === 0);
    if (group) group.push(frame);
    else groups.push([frame]);
  }
  return groups;
}

function sumsOf(frames: number[], { row, hop, pitch }: FoldShape, depths: number[]): Code {
  const terms = frames.flatMap((frame, sum) =>
    depths.map((q, tap) => ({ frame, sum, q, tap, at: frame * hop + q * row })),
  );
  const offsets = [...new Set(terms.map(({ at }) => at))].sort((a, b) => a - b);
  const addTerm = ({ frame, sum, q, tap }: (typeof terms)[number]): Code => {
    const product = mul(get(FIRST_TAP + tap), get(SAMPLE));
    const soFar = tap === 0 ? load(get(ROWS), frame * pitch) : get(FIRST_SUM + sum);
    const total = q === 0 ? product : add(soFar, product);
    return tap === depths.length - 1 ? store(get(ROWS), frame * pitch, total) : set(FIRST_SUM + sum, total);
  };
  return offsets.map((offset) => [
    set(SAMPLE, load(get(X), offset)),
    terms.filter(({ at }) => at === offset).map(addTerm),
  ]);
}
