// The angle from each complex sample to the next. Products are taken in float64, where no level can overflow and no
// small angle cancels. Only the ratio of their parts goes on in float32.
import { widened } from './lib/doubles';
import { add, mul, sub } from './lib/lanes';

// The constants, from ../discriminator.ts. V8 would build a literal vector anew at each use.
const SCALE = 0;
const QUARTER_TURN = 4;
const HALF_TURN = 8;
const SERIES = 12;

/** Of the steps from a to b and from b to c, these give the real and the imaginary parts. */
function realParts(a: v128, b: v128, c: v128): v128 {
  const first = f64x2.mul(a, b);
  const second = f64x2.mul(b, c);
  return f64x2.add(f64x2.shuffle(first, second, 0, 2), f64x2.shuffle(first, second, 1, 3));
}

function imaginaryParts(a: v128, b: v128, c: v128): v128 {
  const swapped = f64x2.shuffle(b, b, 1, 0);
  const first = f64x2.mul(a, swapped);
  const second = f64x2.mul(swapped, c);
  return f64x2.sub(f64x2.shuffle(first, second, 0, 3), f64x2.shuffle(first, second, 1, 2));
}

/** The smaller over the larger, as two f32. The divisor is at least `least`, so that silence gives 0. */
function ratios(a: v128, b: v128, least: v128): v128 {
  return f32x4.demote_f64x2_zero(f64x2.div(f64x2.pmin(a, b), f64x2.pmax(f64x2.pmax(a, b), least)));
}

/** The upper halves of four f64, which hold their signs. */
function uppers(early: v128, late: v128): v128 {
  return f32x4.shuffle(early, late, 1, 3, 5, 7);
}

function term(constants: usize, power: u32): v128 {
  return v128.load32_splat(constants + 4 * power, SERIES);
}

/** For t from 0 to 1. The even and the odd powers of t² are summed side by side, which halves the wait. */
function arctangent(t: v128, constants: usize): v128 {
  const u = mul(t, t);
  const v = mul(u, u);
  const even = add(term(constants, 4), mul(v, add(term(constants, 6), mul(v, term(constants, 8)))));
  const odd = add(term(constants, 3), mul(v, add(term(constants, 5), mul(v, term(constants, 7)))));
  const rest = add(mul(v, add(term(constants, 2), mul(v, even))), mul(u, add(term(constants, 1), mul(v, odd))));
  return mul(t, add(term(constants, 0), rest));
}

function fromTurn(angle: v128, turn: usize, where: v128): v128 {
  return v128.bitselect(sub(v128.load32_splat(turn), angle), angle, where);
}

function discriminateChannel(constants: usize, x: usize, y: usize, end: usize, least: v128): void {
  do {
    const a = widened(x);
    const b = widened(x + 8);
    const c = widened(x + 16);
    const d = widened(x + 24);
    const e = widened(x + 32);
    const earlyRe = inline.always(realParts(a, b, c));
    const earlyIm = inline.always(imaginaryParts(a, b, c));
    const lateRe = inline.always(realParts(c, d, e));
    const lateIm = inline.always(imaginaryParts(c, d, e));
    const early = inline.always(ratios(f64x2.abs(earlyRe), f64x2.abs(earlyIm), least));
    const late = inline.always(ratios(f64x2.abs(lateRe), f64x2.abs(lateIm), least));
    const steep = uppers(
      f64x2.lt(f64x2.abs(earlyRe), f64x2.abs(earlyIm)),
      f64x2.lt(f64x2.abs(lateRe), f64x2.abs(lateIm)),
    );
    const leftward = uppers(f64x2.lt(earlyRe, f64x2.splat(0)), f64x2.lt(lateRe, f64x2.splat(0)));
    const sign = i32x4.shl(i32x4.shr_u(uppers(earlyIm, lateIm), 31), 31);
    const octant = inline.always(arctangent(f64x2.shuffle(early, late, 0, 2), constants));
    const size = fromTurn(fromTurn(octant, constants + QUARTER_TURN, steep), constants + HALF_TURN, leftward);
    v128.store(y, mul(v128.or(size, sign), v128.load32_splat(constants, SCALE)));
    x += 32;
    y += 16;
  } while (y < end);
}

/** Whether every bit is 0, as in most channels of a squelched band. */
function isSilent(x: usize, end: usize): bool {
  while (x + 16 <= end && !v128.any_true(v128.load(x))) x += 16;
  return x === end || (x + 8 === end && load<u64>(x) === 0);
}

/** Gives `length` angles on each channel, from one sample more. It runs on to the end of a vector. */
export function discriminate(
  constants: usize,
  x: usize,
  xStride: u32,
  y: usize,
  yStride: u32,
  channels: u32,
  length: u32,
): void {
  for (; channels > 0; channels--, x += xStride, y += yStride) {
    if (load<f32>(constants, SCALE) > 0 && isSilent(x, x + 8 * (length + 1))) memory.fill(y, 0, 4 * length);
    else discriminateChannel(constants, x, y, y + 4 * length, f64x2.splat(f64.MIN_NORMAL_VALUE));
  }
}
