// Exact scaling by powers of two in which no float operation meets or makes a subnormal number. Both functions work
// on `channels` runs of `size` bytes, and touch nothing beyond them.

const MANTISSA_BITS = 23;
/** The bits of 2^−126, the least normal number. */
const LEAST_NORMAL = 1 << MANTISSA_BITS;

/** `least` is 2^−126 once raised. Adding to the exponent gives a subnormal m·2^−126 the value (1 + m)·least/2. */
function raised(x: v128, size: v128, exponent: v128, least: v128): v128 {
  const normal = i32x4.add(size, exponent);
  const subnormal = f32x4.sub(f32x4.add(normal, normal), least);
  return v128.or(i32x4.min_u(normal, subnormal), v128.xor(x, size));
}

/** y = x·2^bits, for 24 bits or more. False, with y spoilt, if any value is NaN or larger than `most`. */
export function raise(
  x: usize,
  xStride: u32,
  y: usize,
  yStride: u32,
  channels: u32,
  size: u32,
  bits: i32,
  most: f32,
): bool {
  const magnitude = i32x4.splat(i32.MAX_VALUE);
  const exponent = i32x4.splat(bits << MANTISSA_BITS);
  const least = i32x4.splat((bits << MANTISSA_BITS) + LEAST_NORMAL);
  let peak = i32x4.splat(0);
  for (; channels > 0; channels--, x += xStride, y += yStride) {
    let at: u32 = 0;
    for (; at + 16 <= size; at += 16) {
      const values = v128.load(x + at);
      const sizes = v128.and(values, magnitude);
      peak = i32x4.max_u(peak, sizes);
      v128.store(y + at, inline.always(raised(values, sizes, exponent, least)));
    }
    for (; at < size; at += 4) {
      const value = v128.load32_zero(x + at);
      peak = i32x4.max_u(peak, v128.and(value, magnitude));
      v128.store32_lane(y + at, raised(value, v128.and(value, magnitude), exponent, least), 0);
    }
  }
  return i32x4.all_true(f32x4.le(peak, f32x4.splat(most)));
}

/**
 * `least` is the value that becomes 2^−126. Adding it to a smaller one rounds that as a subnormal number is rounded,
 * and leaves the bits of the result in the mantissa. Of the two terms, the one that does not apply is 2^−126.
 */
function lowered(y: v128, magnitude: v128, gain: v128, least: v128, bias: v128): v128 {
  const size = v128.and(y, magnitude);
  const normal = f32x4.mul(i32x4.max_u(size, least), gain);
  const subnormal = f32x4.add(i32x4.min_u(size, least), least);
  return v128.or(i32x4.sub(i32x4.add(normal, subnormal), bias), v128.xor(y, size));
}

/** y = y·2^−bits, with the very bits that a multiplication gives. */
export function lower(y: usize, stride: u32, channels: u32, size: u32, bits: i32): void {
  const magnitude = i32x4.splat(i32.MAX_VALUE);
  const gain = i32x4.splat((127 - bits) << MANTISSA_BITS);
  const least = i32x4.splat((bits << MANTISSA_BITS) + LEAST_NORMAL);
  const bias = i32x4.add(least, i32x4.splat(LEAST_NORMAL));
  for (; channels > 0; channels--, y += stride) {
    let at = y;
    for (; at + 16 <= y + size; at += 16) {
      v128.store(at, inline.always(lowered(v128.load(at), magnitude, gain, least, bias)));
    }
    for (; at < y + size; at += 4)
      v128.store32_lane(at, lowered(v128.load32_zero(at), magnitude, gain, least, bias), 0);
  }
}
