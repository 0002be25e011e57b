// One all-pass path. Angles θ are in radians for each M input samples, so the channels are 2π apart.
import type { AllpassPath, Section } from '../../kernels/allpass.js';

export type { AllpassPath, Section };

/** The denominator 1 + Σ a_k·exp(−jkθ). */
export function denominator(section: Section, theta: number): { re: number; im: number } {
  const cos = Math.cos(theta);
  const sin = -Math.sin(theta);
  let re = 0;
  let im = 0;
  for (let k = section.length - 1; k >= 0; k--) {
    const sum = re + section[k];
    re = sum * cos - im * sin;
    im = sum * sin + im * cos;
  }
  return { re: 1 + re, im };
}

/** Unwrapped for first-order sections, and otherwise right to a multiple of 2π. */
export function phaseOf(path: AllpassPath, theta: number): number {
  let phase = 0;
  for (const section of path) {
    const { re, im } = denominator(section, theta);
    phase -= section.length * theta + 2 * Math.atan2(im, re);
  }
  return phase;
}

/** The Schur–Cohn test: all poles lie inside the unit circle if all reflection coefficients do. */
export function isStable(section: Section): boolean {
  if (section.length === 0) return true;
  const reflection = section[section.length - 1];
  if (!(Math.abs(reflection) < 1)) return false;
  const rest = section.slice(0, -1);
  return isStable(rest.map((a, k) => (a - reflection * rest[rest.length - 1 - k]) / (1 - reflection ** 2)));
}

/** The multiplications for one real sample of each path. A pure delay has none. */
export function coefficientCount(paths: readonly AllpassPath[]): number {
  return paths.flat(2).filter((a) => a !== 0).length;
}

/** The share of a path's energy that is left when its response counts as over. */
const TAIL_ENERGY = 1e-19;

/** h of H(z) = (1/M)·Σ z^−r·A_r(z^M), up to where it has died away, or to `most` taps. */
export function impulseResponse(paths: readonly AllpassPath[], most: number): Float64Array {
  const size = paths.length;
  const responses = paths.map((path) => ringOut(path, Math.floor(most / size)));
  const taps = new Float64Array(size * Math.max(...responses.map(({ length }) => length)));
  for (const [r, response] of responses.entries()) {
    for (let q = 0; q < response.length; q++) taps[r + q * size] = response[q] / size;
  }
  return taps;
}

function ringOut(path: AllpassPath, most: number): Float64Array {
  for (let length = Math.min(256, most); ; length = Math.min(2 * length, most)) {
    const impulse: Float64Array = new Float64Array(length).fill(1, 0, 1);
    const response = path.reduce(filtered, impulse);
    let end = length;
    for (let tail = 0; tail < TAIL_ENERGY && end > 0; ) tail += response[--end] ** 2;
    if (end < 0.75 * length || length === most) return response.subarray(0, end + 1);
  }
}

function filtered(x: Float64Array, section: Section): Float64Array {
  const order = section.length;
  const y = new Float64Array(x.length);
  const at = (signal: Float64Array, n: number) => (n < 0 ? 0 : signal[n]);
  for (let n = 0; n < x.length; n++) {
    y[n] = at(x, n - order);
    for (let k = 1; k <= order; k++) y[n] += section[k - 1] * (at(x, n - order + k) - at(y, n - k));
  }
  return y;
}
