// Exact scaling by powers of two in which no float operation meets or makes a subnormal number.
// Of two floats with one sign, the larger in size is the larger as an integer.

/**
 * x·2^30, for |x| < 2. `least` is 2^−96, which is what the least normal number becomes, and `half` is 2^−97.
 * Adding to the exponent is enough for a normal x. A subnormal one gains a leading 1 by it, which is taken off again.
 */
export function raised(x: v128, half: v128, least: v128, minusLeast: v128): v128 {
  const doubled = i32x4.add(x, least);
  // The exponent of `least` is a run of ones, so as a mask it gives ±least, or something smaller.
  const subnormal = f32x4.sub(doubled, v128.and(doubled, minusLeast));
  // The last step gives −0 its sign back.
  return i32x4.max_u(i32x4.min_u(i32x4.add(x, half), subnormal), x);
}

/**
 * A finite y times 2^−126 / least, with the very bits that a multiplication gives.
 * Adding `least` to a smaller value rounds it as a subnormal number is rounded. A larger one is only doubled.
 */
export function lowered(y: v128, least: v128, minusLeast: v128): v128 {
  const atLeast = i32x4.max_s(i32x4.max_u(y, least), minusLeast);
  return i32x4.sub(f32x4.add(y, atLeast), least);
}

/** A kernel's last step takes a `gain`. A positive one is a factor, and a negative one the `minusLeast` of `lowered`. */
export function lowers(gain: f32): bool {
  return gain < 0;
}

export function scaled(y: v128, gain: f32): v128 {
  const gains = f32x4.splat(gain);
  return lowers(gain) ? lowered(y, f32x4.neg(gains), gains) : f32x4.mul(y, gains);
}

/**
 * A test of the gain would slow the quickest loops, so they are compiled once for each kind. AssemblyScript does that
 * only for type arguments, and so two types stand for the kinds.
 */
export type Multiplying = f32;
export type Lowering = i32;

export function scaledBy<Scaling>(y: v128, gains: v128, minusGains: v128): v128 {
  return isFloat<Scaling>() ? f32x4.mul(y, gains) : lowered(y, minusGains, gains);
}
