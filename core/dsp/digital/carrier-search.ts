import { type CarrierState, SILENT } from '../../kernels/loops.js';
import { Fourier } from '../fourier.js';
import type { Constellation } from './constellation.js';

/** The transform is this many times longer than the symbols, so that a parabola fits its peak. */
const PADDING = 2;

/** Σ z and Σ |z|², of the stripped symbols z. */
export interface Line {
  readonly re: number;
  readonly im: number;
  readonly energy: number;
  /** What `re` would be if the signal were clean and upright. */
  readonly clean: number;
}

/** The mean power of the symbols that are not silence; 0 if there are none. */
export function activePower(x: Float32Array): number {
  const meanAbove = (floor: number) => {
    let sum = 0;
    let count = 0;
    for (let i = 0; i < x.length; i += 2) {
      const power = x[i] * x[i] + x[i + 1] * x[i + 1];
      if (!(power > floor && power < Infinity)) continue;
      sum += power;
      count++;
    }
    return sum / Math.max(1, count);
  };
  return meanAbove(SILENT * meanAbove(0));
}

/**
 * Finds a carrier with no decisions, so that a loop has nothing to pull in. Raising symbols to the power of their
 * constellation's symmetry strips the data, and leaves a line at that multiple of the carrier.
 */
export class CarrierSearch {
  private readonly transforms = new Map<number, Fourier>();
  private readonly stripped: Float64Array;
  private readonly spectrum: Float64Array;
  /** The direction of the constellation's own line, and the share of its stripped points that is in it. */
  private readonly upright = { re: 1, im: 0, share: 1 };

  constructor(
    private readonly constellation: Constellation,
    /** A power of two. */
    longest: number,
  ) {
    this.stripped = new Float64Array(2 * Math.max(PADDING * longest, constellation.points.length));
    this.spectrum = new Float64Array(2 * PADDING * longest);
    const { re, im, clean } = this.line(constellation.points);
    const size = Math.hypot(re, im);
    if (size > 0) this.upright = { re: re / size, im: im / size, share: size / clean };
  }

  /** The line of symbols whose carrier has been removed. */
  line(x: Float32Array | Float64Array): Line {
    const z = this.strip(x);
    let re = 0;
    let im = 0;
    let energy = 0;
    let size = 0;
    for (let i = 0; i < x.length; i += 2) {
      const power = z[i] * z[i] + z[i + 1] * z[i + 1];
      re += z[i];
      im += z[i + 1];
      energy += power;
      size += Math.sqrt(power);
    }
    return { re, im, energy, clean: size * this.upright.share };
  }

  /**
   * The carrier at symbol `at`, in one of the phases that the symmetry allows. Nothing is found in silence, or if the
   * line's power is under `least` times the mean of the spectrum.
   */
  find(x: Float32Array, at: number, least: number): CarrierState | undefined {
    const { energy } = this.line(x);
    if (energy === 0) return undefined;
    const size = PADDING * 2 ** Math.ceil(Math.log2(x.length / 2));
    const z = this.stripped.subarray(0, 2 * size).fill(0, x.length);
    const { line, power } = this.strongestLine(z);
    if (power < least * energy) return undefined;
    let [re, im] = [0, 0];
    for (let i = 0; i < x.length; i += 2) {
      const cos = Math.cos(line * (i / 2 - at));
      const sin = Math.sin(line * (i / 2 - at));
      re += z[i] * cos + z[i + 1] * sin;
      im += z[i + 1] * cos - z[i] * sin;
    }
    const { symmetry } = this.constellation;
    const [gain, phase] = [1 / Math.sqrt(activePower(x)), Math.atan2(im, re) / symmetry];
    return { re: gain * Math.cos(phase), im: -gain * Math.sin(phase), frequency: line / symmetry };
  }

  /** The stripped symbols, turned so that their line is positive at phase 0. */
  private strip(x: Float32Array | Float64Array): Float64Array {
    const { stripped, upright } = this;
    const { symmetry } = this.constellation;
    for (let i = 0; i < x.length; i += 2) {
      let re = upright.re;
      let im = -upright.im;
      for (let k = 0; k < symmetry; k++) {
        const product = re * x[i] - im * x[i + 1];
        im = re * x[i + 1] + im * x[i];
        re = product;
      }
      const finite = Number.isFinite(re + im);
      stripped[i] = finite ? re : 0;
      stripped[i + 1] = finite ? im : 0;
    }
    return stripped;
  }

  private strongestLine(z: Float64Array): { line: number; power: number } {
    const size = z.length / 2;
    const fourier = this.transforms.get(size) ?? new Fourier(size);
    this.transforms.set(size, fourier);
    const spectrum = fourier.forward(z, this.spectrum);
    const powerAt = (k: number) => spectrum[2 * k] ** 2 + spectrum[2 * k + 1] ** 2;
    let peak = 0;
    for (let k = 1; k < size; k++) if (powerAt(k) > powerAt(peak)) peak = k;
    const [below, at, above] = [size - 1, 0, 1].map((step) => Math.sqrt(powerAt((peak + step) % size)));
    const curvature = 2 * at - below - above;
    const cycles = (peak + (curvature > 0 ? (above - below) / (2 * curvature) : 0)) / size;
    return { line: 2 * Math.PI * (cycles - Math.round(cycles)), power: at * at };
  }
}
