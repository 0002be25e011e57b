// The forward FFT of a batch (lanes.ts), in place and of any size, by a plan from ../fft/fft-plan.ts.
// Samples go in and bins come out in orders that the plan knows. An inverse transform is the same with bin k read at −k.
import { butterfly2, butterfly3, butterfly4, butterfly5, butterfly7, butterfly8, butterflyOdd } from './butterflies';
import { add, CELL, imaginary, put, putProduct, real } from './lanes';

// The words of a plan.
const METHOD = 0;
const SIZE = 4;
const LENGTH = 8;
const PASSES = 12;
const RESPONSE = 16;
const BEFORE = 20;
const AFTER = 24;

const DIRECT: u32 = 0;
const RADER: u32 = 1;

// The words of a pass. A radix of 0 ends the list.
const RADIX = 0;
const COLUMNS = 4;
/** Points in a column: those of the later axes (../fft/fft-order.ts), which this pass treats like more frames. */
const WIDTH = 8;
const TWIDDLES = 12;
const ROOTS = 16;
const PASS_BYTES = 20;

/** So many bytes of a batch stay in the first-level cache. */
const CACHED: u32 = 16384;

/** The kind of a butterfly is its radix, or this for any that has no code of its own. */
const ODD: u32 = 0;

function butterfly(kind: u32, p: usize, step: u32, w: usize, twiddled: bool, pass: usize, spare: usize): void {
  if (kind === 2) inline.always(butterfly2(p, step, w, twiddled));
  else if (kind === 3) inline.always(butterfly3(p, step, w, twiddled));
  else if (kind === 4) inline.always(butterfly4(p, step, w, twiddled));
  else if (kind === 5) inline.always(butterfly5(p, step, w, twiddled));
  else if (kind === 7) inline.always(butterfly7(p, step, w, twiddled));
  else if (kind === 8) inline.always(butterfly8(p, step, w, twiddled));
  else inline.always(butterflyOdd(p, step, w, twiddled, load<u32>(pass, RADIX), load<u32>(pass, ROOTS), spare));
}

/** Decimation in frequency: splits each block of radix × COLUMNS columns into `radix` blocks. Sizes are in bytes. */
function sweep(kind: u32, pass: usize, batch: usize, end: usize, column: u32, spare: usize): void {
  const radix = kind === ODD ? load<u32>(pass, RADIX) : kind;
  const step = load<u32>(pass, COLUMNS) * column;
  const twiddles: usize = load<u32>(pass, TWIDDLES);
  for (let block = batch; block < end; block += radix * step) {
    let p = block;
    // The twiddles of the first column are all 1.
    do {
      inline.always(butterfly(kind, p, step, 0, false, pass, spare));
      p += CELL;
    } while (p < block + column);
    for (let w = twiddles; p < block + step; w += 8 * (radix - 1)) {
      const next = p + column;
      do {
        inline.always(butterfly(kind, p, step, w, true, pass, spare));
        p += CELL;
      } while (p < next);
    }
  }
}

// Each kind has a function of its own, so that a run compiles only those that it uses.

function sweep2(pass: usize, batch: usize, end: usize, column: u32): void {
  inline.always(sweep(2, pass, batch, end, column, 0));
}

function sweep3(pass: usize, batch: usize, end: usize, column: u32): void {
  inline.always(sweep(3, pass, batch, end, column, 0));
}

function sweep4(pass: usize, batch: usize, end: usize, column: u32): void {
  inline.always(sweep(4, pass, batch, end, column, 0));
}

function sweep5(pass: usize, batch: usize, end: usize, column: u32): void {
  inline.always(sweep(5, pass, batch, end, column, 0));
}

function sweep7(pass: usize, batch: usize, end: usize, column: u32): void {
  inline.always(sweep(7, pass, batch, end, column, 0));
}

function sweep8(pass: usize, batch: usize, end: usize, column: u32): void {
  inline.always(sweep(8, pass, batch, end, column, 0));
}

function sweepOdd(pass: usize, batch: usize, end: usize, column: u32, spare: usize): void {
  inline.always(sweep(ODD, pass, batch, end, column, spare));
}

function runPass(pass: usize, batch: usize, end: usize, column: u32, spare: usize): void {
  const radix = load<u32>(pass, RADIX);
  if (radix === 2) sweep2(pass, batch, end, column);
  else if (radix === 3) sweep3(pass, batch, end, column);
  else if (radix === 4) sweep4(pass, batch, end, column);
  else if (radix === 5) sweep5(pass, batch, end, column);
  else if (radix === 7) sweep7(pass, batch, end, column);
  else if (radix === 8) sweep8(pass, batch, end, column);
  else sweepOdd(pass, batch, end, column, spare);
}

/** This pass and the later ones. Blocks are independent, so each is finished while it is in the nearest cache. */
function runFrom(pass: usize, batch: usize, end: usize, point: u32, spare: usize): void {
  for (; load<u32>(pass, RADIX) !== 0; pass += PASS_BYTES) {
    const column = load<u32>(pass, WIDTH) * point;
    const block = load<u32>(pass, RADIX) * load<u32>(pass, COLUMNS) * column;
    if (end - batch > max(block, CACHED)) {
      const piece = max(block, CACHED - (CACHED % block));
      for (; batch < end; batch += piece) runFrom(pass, batch, min(batch + piece, end), point, spare);
      return;
    }
    runPass(pass, batch, end, column, spare);
  }
}

function runPasses(plan: usize, batch: usize, point: u32, spare: usize): void {
  runFrom(load<u32>(plan, PASSES), batch, batch + load<u32>(plan, LENGTH) * point, point, spare);
}

/** to[n] = from[place]·weight, for each of `count` entries of a table: a u32 place, then a complex weight. */
export function gather(to: usize, from: usize, point: u32, table: usize, count: u32): void {
  for (const end = table + 12 * count; table < end; table += 12) {
    const c = v128.load32_splat(table, 4);
    const s = v128.load32_splat(table, 8);
    const next = to + point;
    let cell = from + load<u32>(table) * point;
    do {
      putProduct(to, real(cell), imaginary(cell), c, s);
      to += CELL;
      cell += CELL;
    } while (to < next);
  }
}

function addPoint(to: usize, from: usize, point: u32): void {
  for (let at: u32 = 0; at < point; at += 16) v128.store(to + at, add(v128.load(to + at), v128.load(from + at)));
}

/** For a prime size: in the order of a generator's powers, samples 1 and up make a circular convolution. */
function rader(plan: usize, batch: usize, point: u32): void {
  const length = load<u32>(plan, LENGTH);
  const rest = batch + point;
  const other = rest + length * point;
  const spare = other + length * point;
  runPasses(plan, rest, point, spare);
  gather(other, rest, point, load<u32>(plan, RESPONSE), length);
  // Point 0 adds to every bin, and bin 0 is the sum of all points.
  addPoint(other, batch, point);
  addPoint(batch, rest, point);
  runPasses(plan, other, point, spare);
}

/** For any size: between two multiplications by a chirp, the transform is a convolution with its conjugate. */
function bluestein(plan: usize, batch: usize, point: u32): void {
  const size = load<u32>(plan, SIZE);
  const length = load<u32>(plan, LENGTH);
  const other = batch + length * point;
  const spare = other + length * point;
  gather(batch, batch, point, load<u32>(plan, BEFORE), size);
  for (let cell = batch + size * point; cell < other; cell += CELL) put(cell, f32x4.splat(0), f32x4.splat(0));
  runPasses(plan, batch, point, spare);
  gather(other, batch, point, load<u32>(plan, RESPONSE), length);
  runPasses(plan, other, point, spare);
  gather(batch, other, point, load<u32>(plan, AFTER), size);
}

/** The batch must have room for as many points as the plan asks, which is more than its size. */
export function fft(plan: usize, batch: usize, point: u32): void {
  const method = load<u32>(plan, METHOD);
  if (method === DIRECT) runPasses(plan, batch, point, batch + load<u32>(plan, SIZE) * point);
  else if (method === RADER) rader(plan, batch, point);
  else bluestein(plan, batch, point);
}
