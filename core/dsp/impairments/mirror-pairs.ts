// Finds w in z = s + w·s* from the spectrum of z. A frequency of s has nothing in common with its mirror, so each
// pair of bins (k, −k) gives its own estimate of r = w/(1 + |w|²): E[Z_k·Z_−k] over the pair's power.
import type { Complex } from '../../kernels/quadrature.js';

/** A larger r is an image above −6 dB. That is no imbalance: it is a real signal, or two tones in step. */
const LARGEST_RATIO = 0.4;
/** Keeps a pair with an empty mirror from an infinite weight. */
const LEAST_VARIANCE = 1e-9;
/** A pair's weight is halved when its squared distance from the fit is this many times its own variance. */
const TOLERANCE = 16;
/** A pair's say grows with its power, up to about this many times the mean. */
const LOUD = 8;
/** Under this share of the mean power, a pair may hold only rounding and leakage, and never counts in full. */
const FAINT = 0.01;
/** This near 0 Hz or fs/2, a tone leaks into its own mirror. That cancels only over all these bins, taken as one. */
const POOLED = 10;
const ROUNDS = 8;
/** A squared error is this many times its variance in fewer than 1 case in 1,000. */
const CHANCE = 7;

interface Fit extends Complex {
  readonly variance: number;
}

export class MirrorPairs {
  /** For each pair: the sums of |Z_k|² and of |Z_−k|², and the two parts of the sum of Z_k·Z_−k. */
  private readonly sums: Float64Array;
  /** For each pair in use: the two parts of its r, the variance of r from one frame, and its power over the mean. */
  private readonly points: Float64Array;
  private frames = 0;

  constructor(private readonly size: number) {
    this.sums = new Float64Array(2 * size);
    this.points = new Float64Array(2 * size);
  }

  /**
   * Adds what the `mirrors` kernel found in so many frames, after scaling all earlier sums by `keep`.
   * A pair that is not finite is set to 0 in `mirrors` first.
   */
  add(mirrors: Float64Array, frames: number, keep: number): void {
    const { sums } = this;
    const half = this.size >> 1;
    for (let k = 0; k <= half; k++) {
      const from = 4 * k;
      const to = 4 * Math.max(POOLED, Math.min(k, half - POOLED));
      // The bins of a pool share their sums, which the first of them scales.
      const old = k === 0 || (k > POOLED && k <= half - POOLED) ? keep : 1;
      const share = k === 0 || k === half ? 0.5 : 1;
      if (!Number.isFinite(mirrors[from] + mirrors[from + 1])) mirrors.fill(0, from, from + 4);
      sums[to] = old * sums[to] + share * mirrors[from];
      sums[to + 1] = old * sums[to + 1] + share * mirrors[from + 1];
      sums[to + 2] = old * sums[to + 2] + share * mirrors[from + 2];
      sums[to + 3] = old * sums[to + 3] + share * mirrors[from + 3];
    }
    this.frames = keep * this.frames + frames;
  }

  /**
   * The mean of the pairs, each weighted by its precision: a strong signal opposite a quiet bin tells far more than
   * two of one level. Round by round, pairs that disagree with the rest, as AM at 0 Hz does, lose their weight.
   */
  image(): Complex | undefined {
    const end = this.gather();
    if (end === 0) return undefined;
    const strictest = Math.max(1, this.frames / TOLERANCE);
    let loud: Fit = { re: 0, im: 0, variance: 0 };
    for (let round = 0; round < ROUNDS; round++) {
      loud = this.refit(loud, end, strictest ** Math.min(1, Math.max(0, round - 1) / (ROUNDS / 2)), LOUD);
    }
    // A quiet pair may hold only the converter's noise, which came after the mixer and has no image. Such pairs
    // count in full only if that moves the fit no further than chance would.
    const all = this.refit(loud, end, strictest, FAINT);
    const moved = (all.re - loud.re) ** 2 + (all.im - loud.im) ** 2;
    const { re, im } = moved < CHANCE * (loud.variance - all.variance) ? all : loud;
    const scale = 2 / (1 + Math.sqrt(1 - 4 * (re ** 2 + im ** 2)));
    return { re: scale * re, im: scale * im };
  }

  private refit({ re, im }: Fit, end: number, strictness: number, level: number): Fit {
    const { points } = this;
    let total = 0;
    let sumRe = 0;
    let sumIm = 0;
    let spread = 0;
    for (let i = 0; i < end; i += 4) {
      const distance = (points[i] - re) ** 2 + (points[i + 1] - im) ** 2;
      const weight = points[i + 3] / (points[i + 3] + level) / (points[i + 2] + strictness * distance);
      total += weight;
      sumRe += weight * points[i];
      sumIm += weight * points[i + 1];
      spread += weight * weight * points[i + 2];
    }
    // Frames overlap by half, so only half of them are new.
    return { re: sumRe / total, im: sumIm / total, variance: spread / total ** 2 / (this.frames / 2) };
  }

  /** Fills `points`, and says how far. */
  private gather(): number {
    const { sums, points } = this;
    let end = 0;
    let total = 0;
    for (let i = 0; i < sums.length; i += 4) {
      const power = sums[i] + sums[i + 1];
      const re = sums[i + 2] / power;
      const im = sums[i + 3] / power;
      const squared = re * re + im * im;
      // The NaN of a silent pair fails this too.
      if (!(squared < LARGEST_RATIO ** 2)) continue;
      points[end++] = re;
      points[end++] = im;
      points[end++] = Math.max(LEAST_VARIANCE, (sums[i] / power) * (sums[i + 1] / power) - squared);
      points[end++] = power;
      total += power;
    }
    const mean = total / (end / 4);
    for (let i = 3; i < end; i += 4) points[i] /= mean;
    return end;
  }
}
