import { bitsBetween } from './bits.js';
import type { Constellation } from './constellation.js';

/** Directions over which the error rate is averaged. */
const RAYS = 720;
/** Of the margin: points that are typed with few digits still count as symmetric. */
const SYMMETRY_TOLERANCE = 0.1;

/** Any 2, 4, 8, … different points, in the order of their symbols. They are scaled to unit mean power. */
export class PointConstellation implements Constellation {
  readonly bitsPerSymbol: number;
  readonly points: Float64Array;
  readonly symmetry: number;
  readonly margin: number;
  private readonly symbols: number[];
  private crossings?: { distance: number; wrongBits: number }[];

  constructor(pairs: ArrayLike<number>) {
    const count = pairs.length / 2;
    const scale = Math.sqrt(count) / Math.hypot(...Array.from(pairs));
    this.bitsPerSymbol = Math.log2(count);
    this.points = Float64Array.from(pairs, (value) => value * scale);
    this.symbols = Array.from({ length: count }, (_, s) => s);
    const gaps = this.symbols.map((s) =>
      Math.min(...this.symbols.slice(0, s).map((t) => this.distance(t, ...this.at(s)))),
    );
    this.margin = Math.sqrt(Math.min(...gaps)) / 2;
    this.symmetry = this.symbols.map((s) => count - s).find((turns) => this.survivesTurn((2 * Math.PI) / turns)) ?? 1;
  }

  nearest(re: number, im: number): number {
    let [best, least] = [0, Infinity];
    for (let s = 0; s < this.symbols.length; s++) {
      const distance = this.distance(s, re, im);
      if (distance < least) [best, least] = [s, distance];
    }
    return best;
  }

  /** Noise has any direction alike, and is longer than r with the chance exp(−r²/N0). */
  bitErrorRate(ebN0: number): number {
    const { symbols, bitsPerSymbol } = this;
    const angles = Array.from({ length: RAYS }, (_, k) => (2 * Math.PI * (k + 0.5)) / RAYS);
    this.crossings ??= symbols.flatMap((sent) => angles.flatMap((angle) => this.crossingsFrom(sent, angle)));
    let errors = 0;
    for (const { distance, wrongBits } of this.crossings) {
      errors += wrongBits * Math.exp(-(distance ** 2) * bitsPerSymbol * ebN0);
    }
    return errors / (RAYS * symbols.length * bitsPerSymbol);
  }

  /** The decision boundaries that a ray from a point crosses, and the wrong bits that each adds. */
  private crossingsFrom(sent: number, angle: number) {
    // At r along the ray, the squared distance to point s is r² + start[s] − 2r·along[s].
    const start = this.symbols.map((s) => this.distance(s, ...this.at(sent)));
    const along = this.symbols.map((s) => this.at(s)[0] * Math.cos(angle) + this.at(s)[1] * Math.sin(angle));
    const crossings = [];
    for (let seen = sent; ; ) {
      const distances = along.map((a, s) =>
        a > along[seen] ? (start[s] - start[seen]) / (2 * (a - along[seen])) : Infinity,
      );
      const distance = Math.min(...distances);
      if (distance === Infinity) return crossings;
      const next = distances.indexOf(distance);
      crossings.push({ distance, wrongBits: bitsBetween(sent, next) - bitsBetween(sent, seen) });
      seen = next;
    }
  }

  private survivesTurn(angle: number): boolean {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return this.symbols.every((s) => {
      const [re, im] = this.at(s);
      const turned = [re * cos - im * sin, re * sin + im * cos] as const;
      const landing = this.nearest(...turned);
      return this.distance(landing, ...turned) < (SYMMETRY_TOLERANCE * this.margin) ** 2;
    });
  }

  private at(symbol: number): [re: number, im: number] {
    return [this.points[2 * symbol], this.points[2 * symbol + 1]];
  }

  /** Squared. */
  private distance(symbol: number, re: number, im: number): number {
    return (re - this.points[2 * symbol]) ** 2 + (im - this.points[2 * symbol + 1]) ** 2;
  }
}
