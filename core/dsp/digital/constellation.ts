import type { Decisions } from '../../kernels/loops.js';
import { bitsBetween } from './bits.js';
import { PointConstellation } from './point-constellation.js';

export const CONSTELLATION_NAMES = ['bpsk', 'qpsk', '8psk', 'qam16', 'qam64'] as const;
export type ConstellationName = (typeof CONSTELLATION_NAMES)[number];

const gray = (n: number) => n ^ (n >> 1);

/** Q(x), the chance that a standard normal variable exceeds x ≥ 0. */
function gaussianTail(x: number): number {
  const density = Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
  if (x < 3) {
    let sum = 0;
    for (let k = 1, term = x; term > sum * Number.EPSILON; k++) {
      sum += term;
      term *= (x * x) / (2 * k + 1);
    }
    return 0.5 - density * sum;
  }
  // The series cancels in the far tail, where Laplace's continued fraction converges quickly.
  let fraction = x;
  for (let k = 100; k > 0; k--) fraction = x + k / fraction;
  return density / fraction;
}

/** Points at unit mean power. */
export interface Constellation {
  readonly bitsPerSymbol: number;
  /** Symbol s lies at points[2s] + j·points[2s + 1]. A symbol is its bits as a number, the first bit highest. */
  readonly points: Float64Array;
  /** Turning it by 2π over this many leaves it the same. */
  readonly symmetry: number;
  /** From a point to the nearest decision boundary. */
  readonly margin: number;
  /** The symbol whose point is nearest. NaN gives symbol 0. */
  nearest(re: number, im: number): number;
  /** The bit error rate in white Gaussian noise. `ebN0` is a ratio, not in dB. */
  bitErrorRate(ebN0: number): number;
}

/**
 * The first half of a symbol's bits choose the real part and the rest the imaginary part. On each axis the Gray code
 * counts up from the most negative level.
 */
export class SquareConstellation implements Constellation {
  readonly bitsPerSymbol: number;
  readonly points: Float64Array;
  readonly symmetry: number;
  readonly margin: number;
  readonly grid: Decisions['grid'];
  private readonly levels: number;

  constructor(
    private readonly axisBits: number,
    private readonly axes: 1 | 2,
  ) {
    this.bitsPerSymbol = axes * axisBits;
    this.symmetry = axes === 1 ? 2 : 4;
    this.levels = 2 ** axisBits;
    this.grid = { levels: this.levels, axes };
    this.margin = Math.sqrt(3 / (axes * (this.levels ** 2 - 1)));
    this.points = new Float64Array(2 * 2 ** this.bitsPerSymbol);
    const values = Array.from({ length: this.levels }, (_, i) => (2 * i + 1 - this.levels) * this.margin);
    for (const re of values) {
      for (const im of axes === 1 ? [0] : values) this.points.set([re, im], 2 * this.nearest(re, im));
    }
  }

  nearest(re: number, im: number): number {
    return this.axes === 1 ? this.code(re) : (this.code(re) << this.axisBits) | this.code(im);
  }

  bitErrorRate(ebN0: number): number {
    const { levels } = this;
    const margin = this.margin * Math.sqrt(2 * this.bitsPerSymbol * ebN0);
    // Each boundary that the noise carries a level across adds a wrong bit, or puts one right again.
    let errors = 0;
    for (let sent = 0; sent < levels; sent++) {
      for (let seen = sent + 1; seen < levels; seen++) {
        const added = bitsBetween(gray(sent), gray(seen)) - bitsBetween(gray(sent), gray(seen - 1));
        errors += added * gaussianTail((2 * (seen - sent) - 1) * margin);
      }
    }
    // Errors downwards mirror those upwards.
    return (2 * errors) / (levels * this.axisBits);
  }

  private code(value: number): number {
    if (this.levels === 2) return Number(value >= 0);
    const level = Math.floor(value / (2 * this.margin) + this.levels / 2);
    return gray(Math.max(0, Math.min(this.levels - 1, level)));
  }
}

/** The Gray code counts anticlockwise from the point at 1. */
function phaseShiftKeying(count: number): Constellation {
  const points = new Float64Array(2 * count);
  for (let k = 0; k < count; k++) {
    const angle = (2 * Math.PI * k) / count;
    points.set([Math.cos(angle), Math.sin(angle)], 2 * gray(k));
  }
  return new PointConstellation(points);
}

export const CONSTELLATIONS: Readonly<Record<ConstellationName, Constellation>> = {
  bpsk: new SquareConstellation(1, 1),
  qpsk: new SquareConstellation(1, 2),
  '8psk': phaseShiftKeying(8),
  qam16: new SquareConstellation(2, 2),
  qam64: new SquareConstellation(3, 2),
};
