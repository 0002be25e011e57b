import { raised } from './lib/faint';

const MANTISSA_BITS = 23;
/** Set in every float whose size is 2 or more, and in NaN. */
const TOP_OF_EXPONENT = 1 << 30;

/** y = x·2^bits in `channels` runs of `size` bytes, and nothing beyond. False, with y spoilt, unless all |x| < 2. */
export function raise(x: usize, xStride: u32, y: usize, yStride: u32, channels: u32, size: u32, bits: i32): bool {
  // The bits must be 30. Were they a constant, V8 would build these anew at each use.
  const half = i32x4.splat(bits << MANTISSA_BITS);
  const least = i32x4.splat((bits + 1) << MANTISSA_BITS);
  const minusLeast = f32x4.neg(least);
  let seen = i32x4.splat(0);
  do {
    let from = x;
    let to = y;
    for (const end = x + (size & ~63); from < end; from += 64, to += 64) {
      const a = v128.load(from);
      const b = v128.load(from, 16);
      const c = v128.load(from, 32);
      const d = v128.load(from, 48);
      seen = v128.or(seen, v128.or(v128.or(a, b), v128.or(c, d)));
      v128.store(to, inline.always(raised(a, half, least, minusLeast)));
      v128.store(to, inline.always(raised(b, half, least, minusLeast)), 16);
      v128.store(to, inline.always(raised(c, half, least, minusLeast)), 32);
      v128.store(to, inline.always(raised(d, half, least, minusLeast)), 48);
    }
    for (; from < x + size; from += 4, to += 4) {
      const value = v128.load32_zero(from);
      seen = v128.or(seen, value);
      v128.store32_lane(to, inline.always(raised(value, half, least, minusLeast)), 0);
    }
    x += xStride;
    y += yStride;
  } while (--channels > 0);
  return !v128.any_true(v128.and(seen, i32x4.splat(TOP_OF_EXPONENT)));
}
