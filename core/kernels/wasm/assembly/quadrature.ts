// The kernels of ../quadrature.ts. A vector holds one sample, as two float64. Hops and strides are in bytes.
import { widened } from './lib/doubles';

function storeSample(y: usize, sample: v128): void {
  v128.store64_lane(y, f32x4.demote_f64x2_zero(sample), 0);
}

function pair(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

function swapped(sample: v128): v128 {
  return v128.shuffle<f32>(sample, sample, 2, 3, 0, 1);
}

export function map(x: usize, y: usize, length: u32, ii: f64, iq: f64, qi: f64, qq: f64, re: f64, im: f64): void {
  const direct = pair(ii, qq);
  const crossed = pair(iq, qi);
  const dc = pair(re, im);
  for (const end = x + 8 * length; x < end; x += 8, y += 8) {
    const sample = widened(x);
    storeSample(y, f64x2.add(f64x2.add(f64x2.mul(sample, direct), f64x2.mul(swapped(sample), crossed)), dc));
  }
}

export function mean(x: usize, length: u32, result: usize): void {
  let total = f64x2.splat(0);
  for (const end = x + 8 * length; x < end; x += 8) total = f64x2.add(total, widened(x));
  v128.store(result, f64x2.div(total, f64x2.splat(f64(length))));
}

export function frames(
  x: usize,
  re: f64,
  im: f64,
  window: usize,
  hop: u32,
  y: usize,
  stride: u32,
  size: u32,
  count: u32,
): void {
  const dc = pair(re, im);
  for (const last = y + 8 * count; y < last; x += hop, y += 8) {
    for (let n: u32 = 0, to = y; n < 8 * size; n += 8, to += stride) {
      storeSample(to, f64x2.mul(v128.load64_splat(window + n), f64x2.sub(widened(x + n), dc)));
    }
  }
}

export function mirrors(spectra: usize, stride: u32, size: u32, count: u32, sums: usize): void {
  for (let k: u32 = 0; k <= size >> 1; k++, sums += 32) {
    let upperPower = f64x2.splat(0);
    let lowerPower = upperPower;
    let direct = upperPower;
    let crossed = upperPower;
    let upper = spectra + k * stride;
    let lower = spectra + u32(k > 0 ? size - k : 0) * stride;
    for (const last = upper + 8 * count; upper < last; upper += 8, lower += 8) {
      const a = widened(upper);
      const b = widened(lower);
      upperPower = f64x2.add(upperPower, f64x2.mul(a, a));
      lowerPower = f64x2.add(lowerPower, f64x2.mul(b, b));
      direct = f64x2.add(direct, f64x2.mul(a, b));
      crossed = f64x2.add(crossed, f64x2.mul(a, swapped(b)));
    }
    v128.store64_lane(sums, f64x2.add(upperPower, swapped(upperPower)), 0);
    v128.store64_lane(sums + 8, f64x2.add(lowerPower, swapped(lowerPower)), 0);
    v128.store64_lane(sums + 16, f64x2.sub(direct, swapped(direct)), 0);
    v128.store64_lane(sums + 24, f64x2.add(crossed, swapped(crossed)), 0);
  }
}
