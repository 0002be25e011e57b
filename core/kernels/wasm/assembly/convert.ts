// Conversion between stored values and float32. Counts are in values; each loop may run on to the end of its vectors.
import { narrowed, widened } from './lib/doubles';

function storeUnsigned(to: usize, codes: v128, zero: v128, high: v128, low: v128): void {
  const centred = f32x4.sub(f32x4.convert_i32x4_s(codes), zero);
  v128.store(to, f32x4.add(f32x4.mul(centred, high), f32x4.mul(centred, low)));
}

/** Division is slow. With 1/zero in two parts, the first short enough to multiply exactly, this rounds alike. */
export function decodeU8(from: usize, to: usize, count: i32, zero: f32): void {
  const level = f32x4.splat(zero);
  const short = floor(0x400000 / f64(zero)) / 0x400000;
  const high = f32x4.splat(f32(short));
  const low = f32x4.splat(f32(1 / f64(zero) - short));
  const end = from + count;
  // V8 would move the set-up into a loop that may not run at all.
  do {
    const codes = v128.load8x8_u(from);
    inline.always(storeUnsigned(to, i32x4.extend_low_i16x8_u(codes), level, high, low));
    inline.always(storeUnsigned(to + 16, i32x4.extend_high_i16x8_u(codes), level, high, low));
    from += 8;
    to += 32;
  } while (from < end);
}

function storeSigned(to: usize, codes: v128, scale: v128): void {
  v128.store(to, f32x4.mul(f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(codes)), scale));
  v128.store(to, f32x4.mul(f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_s(codes)), scale), 16);
}

export function decodeS8(from: usize, to: usize, count: i32, scale: f32): void {
  const scales = f32x4.splat(scale);
  for (const end = from + count; from < end; from += 8, to += 32) storeSigned(to, v128.load8x8_s(from), scales);
}

export function decodeS16(from: usize, to: usize, count: i32, scale: f32): void {
  const scales = f32x4.splat(scale);
  for (const end = from + 2 * count; from < end; from += 16, to += 32) storeSigned(to, v128.load(from), scales);
}

export function decodeF64(from: usize, to: usize, count: i32): void {
  for (const end = from + 8 * count; from < end; from += 32, to += 16) {
    v128.store(to, narrowed(v128.load(from), v128.load(from, 16)));
  }
}

export function encodeF64(from: usize, to: usize, count: i32): void {
  for (const end = from + 4 * count; from < end; from += 8, to += 16) {
    v128.store(to, widened(from));
  }
}

/** Adding 1.5·2^23 to a small float rounds it to a whole number, ties to even, and leaves that in the low bits. */
const ROUNDER: f32 = 12582912;

/** Stores round(x·scale + zero), held to [least, most], in `bytes` (1 or 2) each. Returns how many were clipped. */
export function encodeIntegers(
  from: usize,
  to: usize,
  count: i32,
  bytes: i32,
  scale: f32,
  zero: f32,
  least: f32,
  most: f32,
): i32 {
  const scales = f32x4.splat(scale);
  const level = f32x4.splat(zero);
  const rounder = f32x4.splat(ROUNDER);
  const floor = f32x4.splat(ROUNDER + least);
  const ceiling = f32x4.splat(ROUNDER + most);
  const lowBytes = bytes === 1 ? i32x4(0x0c080400, 0, 0, 0) : i32x4(0x05040100, 0x0d0c0908, 0, 0);
  const step = 4 * bytes;
  let clipped = 0;
  for (; count > 0; count -= 4, from += 16, to += step) {
    const x = v128.load(from);
    const rounded = f32x4.add(f32x4.add(f32x4.mul(x, scales), level), rounder);
    let codes = f32x4.pmin(f32x4.pmax(rounded, floor), ceiling);
    const changed = i32x4.bitmask(f32x4.ne(codes, rounded));
    if (changed) {
      clipped += popcnt(changed & ((1 << min(count, 4)) - 1));
      codes = v128.bitselect(f32x4.add(level, rounder), codes, f32x4.ne(x, x));
    }
    v128.store64_lane(to, i8x16.swizzle(codes, lowBytes), 0);
  }
  return clipped;
}

/** Rows taken together, so that both sides of a transposition stay in the cache. */
const BAND = 128;
/** Fewer when items move one by one, for each row is then visited again for every column. */
const ITEM_BAND = 16;
/** The bytes of a row that are taken together: a cache line, which is so read only once. */
const LINE: usize = 64;

/** Transposes two rows of two complex samples. */
function transposePairs(from: usize, fromStride: usize, to: usize, toStride: usize): void {
  const a = v128.load(from);
  const b = v128.load(from + fromStride);
  v128.store(to, f64x2.shuffle(a, b, 0, 2));
  v128.store(to + toStride, f64x2.shuffle(a, b, 1, 3));
}

/** Transposes complex samples by vectors. `rows` and `columns` are even. */
function transposeEven(from: usize, fromStride: usize, to: usize, toStride: usize, rows: i32, columns: i32): void {
  const bytes: usize = 8 * columns;
  for (let row = 0; row < rows; row += BAND) {
    const span: usize = 8 * min(BAND, rows - row);
    for (let at: usize = 0; at < bytes; ) {
      const wholeLine = at + LINE <= bytes;
      let source = from + row * fromStride + at;
      let target = to + (at / 8) * toStride + 8 * row;
      for (const end = target + span; target < end; target += 16, source += 2 * fromStride) {
        inline.always(transposePairs(source, fromStride, target, toStride));
        if (!wholeLine) continue;
        inline.always(transposePairs(source + 16, fromStride, target + 2 * toStride, toStride));
        inline.always(transposePairs(source + 32, fromStride, target + 4 * toStride, toStride));
        inline.always(transposePairs(source + 48, fromStride, target + 6 * toStride, toStride));
      }
      at += wholeLine ? LINE : 16;
    }
  }
}

function transposeItems(
  from: usize,
  fromStride: usize,
  to: usize,
  toStride: usize,
  rows: i32,
  columns: i32,
  size: usize,
): void {
  for (let row = 0; row < rows; row += ITEM_BAND) {
    const span = min(ITEM_BAND, rows - row) * size;
    for (let column = 0; column < columns; column++) {
      let source = from + row * fromStride + column * size;
      let target = to + column * toStride + row * size;
      const end = target + span;
      if (size === 8) for (; target < end; target += 8, source += fromStride) store<u64>(target, load<u64>(source));
      else for (; target < end; target += 4, source += fromStride) store<u32>(target, load<u32>(source));
    }
  }
}

/** Item j of row i becomes item i of row j. Items have `size` bytes (4 or 8); strides are in bytes. */
export function transpose(
  from: usize,
  fromStride: usize,
  to: usize,
  toStride: usize,
  rows: i32,
  columns: i32,
  size: usize,
): void {
  if (size === 4) {
    transposeItems(from, fromStride, to, toStride, rows, columns, size);
    return;
  }
  const evenRows = rows & ~1;
  const evenColumns = columns & ~1;
  transposeEven(from, fromStride, to, toStride, evenRows, evenColumns);
  transposeItems(
    from + 8 * evenColumns,
    fromStride,
    to + evenColumns * toStride,
    toStride,
    evenRows,
    columns & 1,
    size,
  );
  transposeItems(from + evenRows * fromStride, fromStride, to + 8 * evenRows, toStride, rows & 1, columns, size);
}

/** x − x is +0 for a finite x, and NaN otherwise. */
function residue(at: usize): v128 {
  const x = v128.load(at);
  return f32x4.sub(x, x);
}

/** The index of the first value that is NaN or infinite, or −1. */
export function firstNonFinite(from: usize, count: i32): i32 {
  let i = 0;
  for (; i + 32 <= count; i += 32) {
    const at = from + 4 * i;
    const low = v128.or(v128.or(residue(at), residue(at + 16)), v128.or(residue(at + 32), residue(at + 48)));
    const high = v128.or(v128.or(residue(at + 64), residue(at + 80)), v128.or(residue(at + 96), residue(at + 112)));
    if (v128.any_true(v128.or(low, high))) break;
  }
  for (; i < count; i++) if (!(abs(load<f32>(from + 4 * i)) <= f32.MAX_VALUE)) return i;
  return -1;
}
