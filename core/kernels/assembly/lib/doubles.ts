/** The two float32 at `x`, such as one complex sample, as float64. */
export function widened(x: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(x));
}
