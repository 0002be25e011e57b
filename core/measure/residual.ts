// What is left of a signal once its reference is taken away.
import type { Constellation } from '../dsp/digital/constellation.js';

type Values = Float32Array | Float64Array;

/** The error e = x − g·r on one channel, with g either 1 or the gain that makes it least. */
export class Residual {
  private reference = 0;
  private error = 0;
  private crossRe = 0;
  private crossIm = 0;
  /** Sums are kept of the error at a first guess of g, so that a small error is not the difference of large sums. */
  private guess?: readonly [number, number];

  constructor(
    private readonly width: 1 | 2,
    private readonly fit: boolean,
  ) {}

  add(x: Values, r: Values): void {
    this.guess ??= this.fit ? gainBetween(x, r, this.width) : [1, 0];
    const [gRe, gIm] = this.guess;
    const complex = this.width === 2;
    for (let i = 0; i < x.length; i += this.width) {
      const rIm = complex ? r[i + 1] : 0;
      const eRe = x[i] - (gRe * r[i] - gIm * rIm);
      const eIm = complex ? x[i + 1] - (gRe * rIm + gIm * r[i]) : 0;
      this.reference += r[i] * r[i] + rIm * rIm;
      this.error += eRe * eRe + eIm * eIm;
      this.crossRe += eRe * r[i] + eIm * rIm;
      this.crossIm += eIm * r[i] - eRe * rIm;
    }
  }

  /** `ratio` is the power of e over that of g·r. `power` and `phase` are those of the best gain, fitted or not. */
  result(): { ratio: number; power: number; phase: number } {
    const { reference, error, crossRe, crossIm, guess = [1, 0] } = this;
    const [re, im] = [guess[0] + crossRe / reference, guess[1] + crossIm / reference];
    const power = re * re + im * im;
    const least = Math.max(0, error - (crossRe ** 2 + crossIm ** 2) / reference);
    const ratio = this.fit ? least / (power * reference) : error / reference;
    return { ratio: reference > 0 ? ratio : Number.NaN, power, phase: Math.atan2(im, re) };
  }
}

/** Σ x·r̄ / Σ |r|², or 0 for a silent reference. */
function gainBetween(x: Values, r: Values, width: number): [number, number] {
  let [re, im, energy] = [0, 0, 0];
  for (let i = 0; i < x.length; i++) {
    re += x[i] * r[i];
    energy += r[i] * r[i];
  }
  for (let i = 0; width === 2 && i < x.length; i += 2) im += x[i + 1] * r[i] - x[i] * r[i + 1];
  return energy > 0 ? [re / energy, im / energy] : [0, 0];
}

/** How alike two complex runs are, whatever the gain between them: |Σ x·r̄|² / Σ |r|². */
export function likeness(x: Values, r: Values): number {
  const [re, im] = gainBetween(x, r, 2);
  let energy = 0;
  for (let i = 0; i < r.length; i++) energy += r[i] * r[i];
  return (re * re + im * im) * energy;
}

const REFINEMENTS = 8;
const PHASES_TRIED = 16;

/** The residual against the nearest points of a constellation. The first symbols set the gain for the decisions. */
export class BlindResidual {
  private readonly residual: Residual;
  private gain?: [number, number];

  constructor(
    private readonly constellation: Constellation,
    fit: boolean,
  ) {
    this.residual = new Residual(2, fit);
    if (!fit) this.gain = [1, 0];
  }

  add(x: Values): void {
    this.gain ??= this.acquire(x);
    this.residual.add(x, this.decide(x, this.gain));
  }

  result(): ReturnType<Residual['result']> {
    return this.residual.result();
  }

  /** Decisions improve a gain that is nearly right, so several phases are tried and the best one kept. */
  private acquire(x: Values): [number, number] {
    let energy = 0;
    for (const value of x) energy += value * value;
    const size = Math.sqrt((2 * energy) / x.length);
    const seen = new Set<number>();
    const tries = Array.from({ length: PHASES_TRIED }, (_, i) => {
      const angle = ((i / PHASES_TRIED - 0.5) * 2 * Math.PI) / this.constellation.symmetry;
      return this.refine(x, [size * Math.cos(angle), size * Math.sin(angle)], seen);
    });
    return tries.reduce((a, b) => (b.score > a.score ? b : a)).gain;
  }

  /**
   * Decides and fits by turns, until the decisions stay the same. The score is their `likeness` to x, or 0 on reaching
   * a gain that an earlier try has `seen` and followed.
   */
  private refine(x: Values, first: [number, number], seen: Set<number>): { gain: [number, number]; score: number } {
    const { constellation } = this;
    const { points } = constellation;
    let [re, im] = first;
    for (let pass = 0; ; pass++) {
      const scale = 1 / (re * re + im * im);
      let crossRe = 0;
      let crossIm = 0;
      let energy = 0;
      for (let i = 0; i < x.length; i += 2) {
        const at = 2 * constellation.nearest((x[i] * re + x[i + 1] * im) * scale, (x[i + 1] * re - x[i] * im) * scale);
        crossRe += x[i] * points[at] + x[i + 1] * points[at + 1];
        crossIm += x[i + 1] * points[at] - x[i] * points[at + 1];
        energy += points[at] * points[at] + points[at + 1] * points[at + 1];
      }
      if (energy === 0) return { gain: [0, 0], score: 0 };
      const isSettled = crossRe / energy === re && crossIm / energy === im;
      if (isSettled || pass === REFINEMENTS) return { gain: [re, im], score: (crossRe ** 2 + crossIm ** 2) / energy };
      re = crossRe / energy;
      im = crossIm / energy;
      // Two gains of one phase may differ in size, so the key mixes both parts.
      const key = re + Math.PI * im;
      if (seen.has(key)) return { gain: [re, im], score: 0 };
      seen.add(key);
    }
  }

  private decide(x: Values, [re, im]: readonly [number, number]): Float64Array {
    const { constellation } = this;
    const [power, points] = [re * re + im * im, new Float64Array(x.length)];
    for (let i = 0; i < x.length; i += 2) {
      const symbol = constellation.nearest((x[i] * re + x[i + 1] * im) / power, (x[i + 1] * re - x[i] * im) / power);
      points[i] = constellation.points[2 * symbol];
      points[i + 1] = constellation.points[2 * symbol + 1];
    }
    return points;
  }
}
