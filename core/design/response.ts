import { Fourier } from '../dsp/fourier.js';
import { maximize } from './maximize.js';

/** One-sided edges, in cycles a sample. */
export interface LowpassEdges {
  readonly passband: number;
  readonly stopband: number;
}

export interface LowpassMeasurement {
  /** Peak to peak, over the pass band. */
  readonly rippleDb: number;
  /** The least in the stop band, against the gain at 0 Hz. */
  readonly attenuationDb: number;
  /** The stop band's share of all the power that the filter passes from white noise. */
  readonly stopbandPowerDb: number;
}

export function measureLowpass(taps: Float64Array, { passband, stopband }: LowpassEdges): LowpassMeasurement {
  const response = new MagnitudeResponse(taps);
  const energy = taps.reduce((sum, tap) => sum + tap * tap, 0);
  return {
    rippleDb: 20 * Math.log10(response.highest(0, passband) / response.lowest(0, passband)),
    attenuationDb: 20 * Math.log10(response.at(0) / response.highest(stopband, 0.5)),
    stopbandPowerDb: 10 * Math.log10((2 * response.power(stopband, 0.5)) / energy),
  };
}

/** |H(f)|, from its definition. */
export function gainAt(taps: Float64Array, frequency: number): number {
  let re = 0;
  let im = 0;
  const phasor = new Phasor(frequency);
  for (let n = 0; n < taps.length; n++, phasor.advance()) {
    re += taps[n] * phasor.re;
    im += taps[n] * phasor.im;
  }
  return Math.hypot(re, im);
}

/** Grid points across a side lobe, at the least. */
const DENSITY = 8;
/** How many of the grid's peaks are searched for their exact top, and in how many steps. */
const REFINED_PEAKS = 3;
const SEARCH_STEPS = 10;

/** |H(f)| of real taps, for f from 0 to 0.5 cycles a sample. */
export class MagnitudeResponse {
  private readonly grid: Float64Array;
  /** Cycles a sample from one grid point to the next. */
  private readonly step: number;

  constructor(private readonly taps: Float64Array) {
    this.grid = magnitudeGrid(taps);
    this.step = 0.5 / (this.grid.length - 1);
  }

  at(frequency: number): number {
    return gainAt(this.taps, frequency);
  }

  highest(from: number, to: number): number {
    return this.extreme(from, to, 1);
  }

  lowest(from: number, to: number): number {
    return this.extreme(from, to, -1);
  }

  /** The integral of |H|², by trapezoids. */
  power(from: number, to: number): number {
    let [total, frequency, level] = [0, from, this.at(from) ** 2];
    const extendTo = (next: number, magnitude: number) => {
      total += ((next - frequency) * (level + magnitude ** 2)) / 2;
      frequency = next;
      level = magnitude ** 2;
    };
    for (let k = Math.ceil(from / this.step); k * this.step < to; k++) extendTo(k * this.step, this.grid[k]);
    extendTo(to, this.at(to));
    return total;
  }

  /** Looks at both edges, just inside them, and around the grid's best peaks. A sign of −1 finds the minimum. */
  private extreme(from: number, to: number, sign: 1 | -1): number {
    const level = (frequency: number) => sign * this.at(frequency);
    const tops = [from, to, ...this.peaks(from, to, sign)].map((centre) => {
      const [low, high] = [Math.max(from, centre - 1.5 * this.step), Math.min(to, centre + 1.5 * this.step)];
      return maximize(level, low, high, SEARCH_STEPS).value;
    });
    return sign * Math.max(level(from), level(to), ...tops);
  }

  /** The frequencies of the best few peaks, ranked by the top of a parabola through each. */
  private peaks(from: number, to: number, sign: 1 | -1): number[] {
    const { grid, step } = this;
    const best: { frequency: number; top: number }[] = [];
    const last = Math.min(grid.length - 2, Math.floor(to / step));
    for (let k = Math.max(1, Math.ceil(from / step)); k <= last; k++) {
      const rise = sign * (grid[k] - grid[k - 1]);
      const fall = sign * (grid[k] - grid[k + 1]);
      if (rise <= 0 || fall < 0) continue;
      const top = sign * grid[k] + (rise - fall) ** 2 / (8 * (rise + fall));
      if (best.length === REFINED_PEAKS && top <= best[REFINED_PEAKS - 1].top) continue;
      best.push({ frequency: k * step, top });
      best.sort((a, b) => b.top - a.top).splice(REFINED_PEAKS);
    }
    return best.map(({ frequency }) => frequency);
  }
}

/** exp(−j2πfn) for n = 0, 1, 2 …, by a recurrence that starts afresh before its rounding errors add up. */
class Phasor {
  re = 1;
  im = 0;
  private n = 0;
  private readonly cos: number;
  private readonly sin: number;

  constructor(private readonly frequency: number) {
    this.cos = Math.cos(2 * Math.PI * frequency);
    this.sin = -Math.sin(2 * Math.PI * frequency);
  }

  advance(): void {
    const { re, im, cos, sin } = this;
    if (++this.n % 256 === 0) {
      // The frequency's leading 24 bits times n is exact, so no digits go with the whole cycles.
      const coarse = Math.fround(this.frequency);
      const angle = -2 * Math.PI * (((coarse * this.n) % 1) + (this.frequency - coarse) * this.n);
      this.re = Math.cos(angle);
      this.im = Math.sin(angle);
    } else {
      this.re = re * cos - im * sin;
      this.im = re * sin + im * cos;
    }
  }
}

/** Interleaves short transforms, each shifted by a fraction of a bin: one long transform would take far more memory. */
function magnitudeGrid(taps: Float64Array): Float64Array {
  const size = 2 ** Math.ceil(Math.log2(Math.max(256, taps.length)));
  const points = DENSITY * size;
  const fourier = new Fourier(size);
  const shifted = new Float64Array(2 * size);
  const grid = new Float64Array(points / 2 + 1);
  // |H| is even, so each transform's upper half serves the opposite shift.
  for (let shift = 0; shift <= DENSITY / 2; shift++) {
    const phasor = new Phasor(shift / points);
    shifted.fill(0);
    for (let n = 0; n < taps.length; n++, phasor.advance()) {
      shifted[2 * n] = taps[n] * phasor.re;
      shifted[2 * n + 1] = taps[n] * phasor.im;
    }
    const spectrum = fourier.forward(shifted);
    for (let bin = 0, k = shift; bin < size; bin++, k += DENSITY) {
      grid[Math.min(k, points - k)] = Math.sqrt(spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2);
    }
  }
  return grid;
}
