// The steps of a polyphase bank before its FFT, each on its own. Strides and sample sizes are in bytes.
import { add, mul } from './lib/lanes';
import { putScaled } from './lib/write';

/** Frames moved together, so that both sides use whole cache lines. */
const TILE: u32 = 32;

function move(to: usize, from: usize, sample: u32): void {
  if (sample === 8) store<u64>(to, load<u64>(from));
  else store<u32>(to, load<u32>(from));
}

/** y_p[m] = x[m·ports − p] */
export function commutate(x: usize, sample: u32, ports: u32, frames: u32, y: usize, stride: u32): void {
  const hop = ports * sample;
  for (let first: u32 = 0; first < frames; first += TILE) {
    const bytes = min(TILE, frames - first) * sample;
    for (let port: u32 = 0; port < ports; port++) {
      let from = x + first * hop - port * sample;
      let to = y + port * stride + first * sample;
      for (const end = to + bytes; to < end; to += sample, from += hop) move(to, from, sample);
    }
  }
}

/** y_i[m] = x_{(i + shift + m·step) mod paths}[m] */
export function rotate(
  x: usize,
  xStride: u32,
  sample: u32,
  paths: u32,
  frames: u32,
  shift: u32,
  step: u32,
  y: usize,
  yStride: u32,
): void {
  for (let first: u32 = 0; first < frames; first += TILE) {
    const end = min(first + TILE, frames) * sample;
    for (let path: u32 = 0; path < paths; path++) {
      let source = (path + shift) % paths;
      for (let at = first * sample; at < end; at += sample) {
        move(y + path * yStride + at, x + source * xStride + at, sample);
        source = source + step >= paths ? source + step - paths : source + step;
      }
    }
    shift = (shift + TILE * step) % paths;
  }
}

/** Long sums are taken in sections of 2,048 terms, which keeps their rounding small. */
const SECTION_BYTES: u32 = 12 * 2048;

function accumulate(to: usize, low: v128, high: v128, first: bool, gain: f32): void {
  if (!first) {
    low = add(low, v128.load(to));
    high = add(high, v128.load(to, 16));
  }
  inline.always(putScaled(to, low, high, gain));
}

/**
 * Each path is a sum of `depth` weighted, delayed ports, taken along time and four vectors at once.
 * A term is a u32 port, a u32 delay in bytes and an f32 tap. `bytes` is the length of a channel.
 */
export function filterPaths(
  x: usize,
  xStride: u32,
  terms: usize,
  depth: u32,
  paths: u32,
  bytes: u32,
  y: usize,
  yStride: u32,
  gain: f32,
): void {
  for (let path: u32 = 0; path < paths; path++, y += yStride) {
    const end = terms + 12 * depth;
    for (let first = true; terms < end; first = false) {
      const next = min(terms + SECTION_BYTES, end);
      addTerms(x, xStride, terms, next, bytes, y, first, next === end ? gain : 1);
      terms = next;
    }
  }
}

function addTerms(
  x: usize,
  xStride: u32,
  terms: usize,
  end: usize,
  bytes: u32,
  y: usize,
  first: bool,
  gain: f32,
): void {
  for (let at: u32 = 0; at < bytes; at += 64) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let term = terms; term < end; term += 12) {
      const from = x + at + load<u32>(term) * xStride - load<u32>(term, 4);
      const tap = v128.load32_splat(term, 8);
      a = add(a, mul(tap, v128.load(from)));
      b = add(b, mul(tap, v128.load(from, 16)));
      c = add(c, mul(tap, v128.load(from, 32)));
      d = add(d, mul(tap, v128.load(from, 48)));
    }
    inline.always(accumulate(y + at, a, b, first, gain));
    // A buffer has room to spare for eight samples, which may be only 32 bytes.
    if (at + 32 >= bytes) break;
    inline.always(accumulate(y + at + 32, c, d, first, gain));
  }
}
