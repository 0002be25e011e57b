// Four outputs of one column of a polyphase filter, as WebAssembly: sum i is Σ_q tap[q]·row[i·apart + q].
// Frames that lie whole rows apart have the same circular shift, and meet the same taps and many of the same rows.
// Each sum takes its terms in the order of q, as the kernels in assembly/ do, so the two give the same bits.
import { gcd } from '../../../stream/rational.js';
import {
  add,
  block,
  type Code,
  equal,
  get,
  integer,
  leaveIf,
  load,
  mul,
  RETURN,
  range,
  set,
  store,
} from './wasm-writer.js';

export interface SlidingShape {
  /** Rows in a sum, and from one sum's first row to the next one's. */
  readonly depth: number;
  readonly apart: number;
  /** Bytes from one row to the next, and from one tap to the next. */
  readonly rowStep: number;
  readonly tapStep: number;
}

export const SUMS = 4;
/** With the sums, two rows and a product, these fill the 15 vector registers of x86-64. */
const HELD_TAPS = 8;
/** The vector locals that `slidingSums` needs. The sums come first. */
export const SLIDING_VECTORS = SUMS + 1 + HELD_TAPS;

/** Deeper filters take longer to compile than a run gains, and frames further apart make batches too long. */
const MOST = { depth: 128, frames: 10 };

/** How many frames apart the sums should be in a bank with this hop, or undefined if that is not worth it. */
export function framesApart(paths: number, hop: number, depth: number, multipleOf = 1): number | undefined {
  const period = paths / gcd(paths, hop);
  const frames = period === 1 || period % multipleOf === 0 ? period : period * multipleOf;
  return frames <= MOST.frames && depth <= MOST.depth ? frames : undefined;
}

export interface SlidingLocals {
  /** These hold the addresses of the first row and the first tap. */
  readonly rows: number;
  readonly taps: number;
  readonly firstVector: number;
}

/**
 * The sums are made in steps, each of which takes one tap further. So many sums share each load of a row: each lags
 * `apart` steps behind the one before, and those taps are held.
 */
export function stepsOf({ depth, apart }: SlidingShape): { count: number; sharing: number; rowsEach: number } {
  const holds = (sums: number) => apart < depth && Math.min(depth, (sums - 1) * apart + 1) <= HELD_TAPS;
  const sharing = [4, 2].find(holds) ?? 1;
  return { count: depth + (sharing - 1) * apart, sharing, rowsEach: SUMS / sharing };
}

/** A function's body around the loops that make sums. */
export function withWayOut({ rows, firstVector }: SlidingLocals, loops: Code): Code {
  return [block([loops, RETURN]), range(0, SUMS).map((i) => store(get(rows), 16 * i, get(firstVector + i)))];
}

/** Some of the steps, or all, inside so many loops within `withWayOut`. */
export function slidingSums(
  shape: SlidingShape,
  { rows, taps, firstVector }: SlidingLocals,
  { loops, from = 0, to = stepsOf(shape).count }: { loops: number; from?: number; to?: number },
): Code {
  const { depth, apart, rowStep, tapStep } = shape;
  const { sharing, rowsEach } = stepsOf(shape);
  const [row, tapAt] = [firstVector + SUMS, (q: number) => firstVector + SUMS + 1 + (q % HELD_TAPS)];
  const holdTap = (q: number): Code => (q >= 0 && q < depth ? set(tapAt(q), load(get(taps), q * tapStep)) : []);
  const addTerm = (sum: number, q: number): Code => {
    const product = mul(get(tapAt(q)), get(row));
    return set(firstVector + sum, q === 0 ? product : add(get(firstVector + sum), product));
  };
  const meetRow = (first: number, step: number): Code => {
    const terms = range(0, sharing)
      .map((i) => [first + i, step - i * apart])
      .filter(([, q]) => q >= 0 && q < depth);
    return [set(row, load(get(rows), (first * apart + step) * rowStep)), terms.map(([sum, q]) => addTerm(sum, q))];
  };
  const steps = range(from, to).map((step) => [
    holdTap(step),
    range(0, rowsEach).map((group) => meetRow(group * sharing, step)),
    // Never taken: no table lies so low. V8 would do all the loads first and run out of registers, but a way out of
    // the loop that needs the sums makes it bring them up to date.
    step % 2 === 1 || sharing === 1 ? leaveIf(equal(get(taps), integer(step)), loops) : [],
  ]);
  return [range(from - (sharing - 1) * apart, from).map(holdTap), steps];
}
