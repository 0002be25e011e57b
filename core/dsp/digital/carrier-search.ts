import { Fourier } from '../fourier.js';
import type { Constellation } from './constellation.js';

/** The transform is this many times longer than the block, so that a parabola fits its peak. */
const PADDING = 4;

/**
 * Raising symbols to the power of their constellation's symmetry, 2 or 4, strips the data and leaves a line at that
 * multiple of the carrier. Writes that power of x into `y`, signed so that the line is positive at phase 0.
 */
export function stripData(x: Float32Array, { symmetry }: Constellation, y: Float64Array): void {
  for (let i = 0; i < x.length; i += 2) {
    const re = x[i] * x[i] - x[i + 1] * x[i + 1];
    const im = 2 * x[i] * x[i + 1];
    const finite = Number.isFinite(re);
    y[i] = !finite ? 0 : symmetry === 2 ? re : im * im - re * re;
    y[i + 1] = !finite ? 0 : symmetry === 2 ? im : -2 * re * im;
  }
}

/** Finds the carrier of a block of symbols with no decisions, so that a loop has nothing to pull in. */
export class CarrierSearch {
  private readonly transforms = new Map<number, Fourier>();
  private readonly stripped: Float64Array;

  constructor(
    private readonly constellation: Constellation,
    /** A power of two. */
    longest: number,
  ) {
    this.stripped = new Float64Array(2 * PADDING * longest);
  }

  /** Radians a symbol, and radians at the first symbol: one of the phases that the symmetry allows. */
  find(x: Float32Array): { frequency: number; phase: number } {
    const { constellation } = this;
    const size = PADDING * 2 ** Math.ceil(Math.log2(x.length / 2));
    const stripped = this.stripped.subarray(0, 2 * size);
    stripData(x, constellation, stripped.fill(0));
    const line = this.strongestLine(stripped);
    let [re, im] = [0, 0];
    for (let i = 0; i < x.length; i += 2) {
      const [cos, sin] = [Math.cos((line * i) / 2), Math.sin((line * i) / 2)];
      re += stripped[i] * cos + stripped[i + 1] * sin;
      im += stripped[i + 1] * cos - stripped[i] * sin;
    }
    return { frequency: line / constellation.symmetry, phase: Math.atan2(im, re) / constellation.symmetry };
  }

  private strongestLine(stripped: Float64Array): number {
    const size = stripped.length / 2;
    const fourier = this.transforms.get(size) ?? new Fourier(size);
    this.transforms.set(size, fourier);
    const spectrum = fourier.inverse(stripped);
    const power = (k: number) => spectrum[2 * (k % size)] ** 2 + spectrum[2 * (k % size) + 1] ** 2;
    let peak = 0;
    for (let k = 1; k < size; k++) if (power(k) > power(peak)) peak = k;
    const [below, at, above] = [size - 1, 0, 1].map((step) => Math.sqrt(power(peak + step)));
    const curvature = 2 * at - below - above;
    // The transform is an inverse one, so its bins run backwards.
    const cycles = -(peak + (curvature > 0 ? (above - below) / (2 * curvature) : 0)) / size;
    return 2 * Math.PI * (cycles - Math.round(cycles));
  }
}
