// Welch's estimate of a spectrum: the mean of the power spectra of overlapping, windowed segments.
import { kaiserWindow } from '../design/kaiser.js';
import { Fourier } from '../dsp/fourier.js';
import { mod } from '../stream/rational.js';
import type { Samples, Shape } from '../stream/samples.js';
import { Frames } from './frames.js';
import { positionOfLargest } from './levels.js';

/** Side lobes are under −150 dB, below the rounding of float32 samples. */
const BETA = 20;
/** Bins on each side of a tone that its main lobe covers: √(1 + (β/π)²), and half a bin for a tone between two. */
export const LOBE_BINS = 7;

/** So narrow a window needs segments this close to weigh all samples nearly alike. */
export const hopOf = (size: number): number => Math.ceil(size / 4);

/** The window of every spectral measurement. It sums to 1, so a tone keeps its amplitude. */
export class Taper {
  private readonly window: Float64Array;
  private readonly segment: Float64Array;

  constructor(readonly size: number) {
    const window = kaiserWindow(size, BETA);
    const sum = window.reduce((total, weight) => total + weight, 0);
    this.window = window.map((weight) => weight / sum);
    this.segment = new Float64Array(2 * size);
  }

  /** One channel times the window, as complex values. They are valid until the next call. */
  of(x: Samples, channel: number): Float64Array {
    const { window, segment } = this;
    const values = x.channel(channel);
    if (x.width === 1) {
      for (let n = 0; n < window.length; n++) {
        segment[2 * n] = window[n] * values[n];
        segment[2 * n + 1] = 0;
      }
    } else {
      for (let n = 0; n < window.length; n++) {
        const weight = window[n];
        segment[2 * n] = weight * values[2 * n];
        segment[2 * n + 1] = weight * values[2 * n + 1];
      }
    }
    return segment;
  }
}

/** The power spectrum of one segment under the measuring window, in the order of the DFT. */
export class Periodogram {
  private readonly taper: Taper;
  private readonly fourier: Fourier;
  private readonly bins: Float64Array;

  constructor(size: number) {
    this.taper = new Taper(size);
    this.fourier = new Fourier(size);
    this.bins = new Float64Array(2 * size);
  }

  /** Adds that of one channel, times `weight`, to `sums`. */
  addTo(sums: Float64Array, x: Samples, channel: number, weight = 1): void {
    const y = this.fourier.forward(this.taper.of(x, channel), this.bins);
    for (let k = 0; k < sums.length; k++) sums[k] += weight * (y[2 * k] ** 2 + y[2 * k + 1] ** 2);
  }
}

/** The spectrum of one channel, scaled so that a tone of amplitude 1, real or complex, peaks at 1. */
export class Spectrum {
  /** In ascending order. A real signal has no negative ones. */
  readonly bins: number[];

  constructor(
    /** In the order of the DFT. */
    private readonly powers: Float64Array,
    readonly real: boolean,
  ) {
    const { size } = this;
    const length = real ? Math.floor(size / 2) + 1 : size;
    this.bins = Array.from({ length }, (_, i) => (real ? i : i - Math.floor(size / 2)));
  }

  get size(): number {
    return this.powers.length;
  }

  /** Any bin, as the one of `bins` that it aliases to. */
  folded(bin: number): number {
    const half = Math.floor(this.size / 2);
    const signed = mod(bin + half, this.size) - half;
    return this.real ? Math.abs(signed) : signed;
  }

  at(bin: number): number {
    // Half of a real tone's amplitude lies at the negative frequency, unless its lobe is its own mirror image.
    return this.powers[mod(bin, this.size)] * (this.real ? 4 : 1);
  }

  /** The bins that a tone at this fractional bin covers. */
  lobe(centre: number): number[] {
    const around = Array.from({ length: 2 * LOBE_BINS + 1 }, (_, i) => this.folded(Math.round(centre) + i - LOBE_BINS));
    return [...new Set(around)];
  }

  /** The top of the highest of these bins. The main lobe is close to a Gaussian, so its logarithm is a parabola. */
  peak(among: readonly number[] = this.bins): { bin: number; power: number } {
    const bin = among[positionOfLargest(among.map((candidate) => this.at(candidate)))];
    const [left, top, right] = [-1, 0, 1].map((side) => Math.log(this.at(bin + side)));
    const shift = (right - left) / (2 * (2 * top - left - right));
    if (!(top >= Math.max(left, right) && Number.isFinite(shift))) return { bin, power: this.at(bin) };
    return { bin: bin + shift, power: Math.exp(top + ((right - left) * shift) / 4) };
  }

  /** What to show for a power at this bin: 0 Hz and half the rate have no mirror image to count. */
  level(bin: number, power = this.at(bin)): number {
    return this.real && (2 * Math.round(bin)) % this.size === 0 ? power / 4 : power;
  }
}

export class Welch {
  private readonly frames: Frames;
  private readonly periodogram: Periodogram;
  /** Made for the first segment. */
  private sums?: Float64Array[];
  private segments = 0;

  constructor(
    private readonly shape: Shape,
    private readonly size: number,
  ) {
    this.frames = new Frames(shape, size, hopOf(size));
    this.periodogram = new Periodogram(size);
  }

  add(x: Samples): void {
    for (const frame of this.frames.of(x)) {
      this.sums ??= this.zeros();
      for (const [c, sums] of this.sums.entries()) this.periodogram.addTo(sums, frame, c);
      this.segments++;
    }
  }

  /** One for each channel. A stream shorter than a segment is taken as one segment, and so has fewer bins. */
  spectra(): Spectrum[] {
    const { shape, segments } = this;
    const { rest } = this.frames;
    if (segments === 0 && rest.length > 0) {
      const shorter = new Welch(shape, rest.length);
      shorter.add(rest);
      return shorter.spectra();
    }
    const mean = (sum: Float64Array) => sum.map((power) => power / segments);
    return (this.sums ?? this.zeros()).map((sum) => new Spectrum(mean(sum), shape.width === 1));
  }

  private zeros(): Float64Array[] {
    return Array.from({ length: this.shape.channels }, () => new Float64Array(this.size));
  }
}
