const RADIANS_A_UNIT = (2 * Math.PI) / f64(u64.MAX_VALUE);

/** One step of Horner's rule for an alternating series: 1/divisor − q·rest. */
function term(divisor: f64, q: v128, rest: v128): v128 {
  return f64x2.sub(f64x2.splat(1 / divisor), f64x2.mul(q, rest));
}

function doubledCosine(cos: v128, sin: v128): v128 {
  return f64x2.sub(f64x2.mul(cos, cos), f64x2.mul(sin, sin));
}

function doubledSine(cos: v128, sin: v128): v128 {
  return f64x2.mul(f64x2.add(cos, cos), sin);
}

/** The cosine and sine of one phase, and then those of another, as four floats. A turn is 2^64. */
export function phasors(first: i64, second: i64): v128 {
  // Taylor series at a quarter of the angle are good to 1e-11; doubling twice restores the angle.
  const a = f64x2.mul(f64x2(f64(first), f64(second)), f64x2.splat(RADIANS_A_UNIT / 4));
  const q = f64x2.mul(a, a);
  const cos = term(1, q, term(2, q, term(24, q, term(720, q, term(40320, q, f64x2.splat(1 / 3628800.0))))));
  const rest = term(6, q, term(120, q, term(5040, q, term(362880, q, f64x2.splat(1 / 39916800.0)))));
  const sin = f64x2.sub(a, f64x2.mul(f64x2.mul(a, q), rest));
  const halfCos = doubledCosine(cos, sin);
  const halfSin = doubledSine(cos, sin);
  const cosines = f32x4.demote_f64x2_zero(doubledCosine(halfCos, halfSin));
  return f32x4.shuffle(cosines, f32x4.demote_f64x2_zero(doubledSine(halfCos, halfSin)), 0, 4, 1, 5);
}
