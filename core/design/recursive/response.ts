import { Fourier } from '../../dsp/fourier.js';
import { maximize } from '../maximize.js';
import { type AllpassPath, phaseOf } from './allpass.js';

/** The response of H(z) = (1/M)·Σ z^−r·A_r(z^M), from its coefficients. */
export class BankResponse {
  private readonly fourier: Fourier;

  constructor(private readonly size: number) {
    this.fourier = new Fourier(size);
  }

  /** |H| at θ from the centre of each channel, 0 to M − 1. Their squares add up to 1. */
  levels(paths: readonly AllpassPath[], theta: number): Float64Array {
    const { size } = this;
    const phasors = new Float64Array(2 * size);
    for (let r = 0; r < size; r++) {
      const phase = phaseOf(paths[r], theta) - (r * theta) / size;
      phasors[2 * r] = Math.cos(phase) / size;
      phasors[2 * r + 1] = Math.sin(phase) / size;
    }
    const bins = this.fourier.forward(phasors);
    return new Float64Array(size).map((_, k) => Math.sqrt(bins[2 * k] ** 2 + bins[2 * k + 1] ** 2));
  }

  /** The strongest of the M − 1 frequencies that fold onto θ. */
  alias(paths: readonly AllpassPath[], theta: number): number {
    return Math.max(...this.levels(paths, theta).subarray(1));
  }
}

const SEARCH_STEPS = 12;

/** The top of a function over the span of some rising angles, with each peak among them searched out. */
export function highest(f: (theta: number) => number, angles: Float64Array): number {
  const values = angles.map(f);
  const last = angles.length - 1;
  const tops = values.map((value, g) => {
    const [before, after] = [Math.max(0, g - 1), Math.min(last, g + 1)];
    if (value < values[before] || value < values[after]) return value;
    return Math.max(value, maximize(f, angles[before], angles[after], SEARCH_STEPS).value);
  });
  return Math.max(...tops);
}

const NUDGE = 1e-6;

/** The group delay in input samples, at an angle in the pass band, where the paths agree. */
export function delayAt(paths: readonly AllpassPath[], theta: number): number {
  const delays = paths.map((path, r) => {
    const turn = phaseOf(path, theta - NUDGE) - phaseOf(path, theta + NUDGE);
    return r + (paths.length * Math.asin(Math.sin(turn))) / (2 * NUDGE);
  });
  return delays.reduce((sum, delay) => sum + delay) / paths.length;
}
