import type { Constellation } from './constellation.js';

/** What a loop knows at one symbol: it multiplies by re + j·im, and expects a turn of `frequency` radians. */
export interface CarrierState {
  readonly re: number;
  readonly im: number;
  readonly frequency: number;
}

const DAMPING = Math.SQRT1_2;
const LEAST_GAIN_STEP = 0.004;
/** Against unit power: a symbol weaker than this is silence. */
export const SILENT = 1e-3;
/** An error stronger than this is an impulse. */
export const IMPULSE = 2;

/** One run of a decision-directed loop for phase and gain over a window of symbols. */
export class CarrierTrack {
  /** The noise bandwidth over the symbol rate. */
  bandwidth = 0;
  /** For each symbol: the factor that sets it upright at unit power, and the loop's frequency. */
  readonly factors: Float64Array;
  readonly frequencies: Float64Array;
  /** For each symbol: its squared distance from the nearest point, with a ceiling, and the part that is phase. */
  readonly errors: Float64Array;
  readonly leads: Float64Array;

  constructor(
    private readonly constellation: Constellation,
    longest: number,
  ) {
    this.factors = new Float64Array(2 * longest);
    [this.frequencies, this.errors, this.leads] = [0, 1, 2].map(() => new Float64Array(longest));
  }

  stateAt(n: number): CarrierState {
    return { re: this.factors[2 * n], im: this.factors[2 * n + 1], frequency: this.frequencies[n] };
  }

  meanError(from: number, to: number): number {
    let sum = 0;
    for (let n = from; n < to; n++) sum += this.errors[n];
    return sum / (to - from);
  }

  /** Runs from symbol `from` of x until just before `to`, which is backwards in time if that is earlier. */
  run(x: Float32Array, from: number, to: number, state: CarrierState): void {
    const { constellation, bandwidth, factors, frequencies, errors, leads } = this;
    const { points } = constellation;
    const direction = Math.sign(to - from);
    const natural = (2 * bandwidth) / (DAMPING + 1 / (4 * DAMPING));
    const gainStep = Math.max(LEAST_GAIN_STEP, bandwidth);
    const ceiling = 2 * constellation.margin ** 2;
    let { re: factorRe, im: factorIm, frequency } = state;
    let turnRe = Math.cos(frequency);
    let turnIm = -direction * Math.sin(frequency);
    for (let n = from; n !== to; n += direction) {
      factors[2 * n] = factorRe;
      factors[2 * n + 1] = factorIm;
      frequencies[n] = frequency;
      const re = x[2 * n] * factorRe - x[2 * n + 1] * factorIm;
      const im = x[2 * n] * factorIm + x[2 * n + 1] * factorRe;
      const nextRe = factorRe * turnRe - factorIm * turnIm;
      const nextIm = factorRe * turnIm + factorIm * turnRe;
      const point = 2 * constellation.nearest(re, im);
      const errorRe = points[point] - re;
      const errorIm = points[point + 1] - im;
      const error = errorRe * errorRe + errorIm * errorIm;
      errors[n] = error < IMPULSE ? Math.min(error, ceiling) : ceiling;
      if (!(error < IMPULSE && re * re + im * im > SILENT)) {
        leads[n] = 0;
        factorRe = nextRe;
        factorIm = nextIm;
        continue;
      }
      const lead = im * points[point] - re * points[point + 1];
      leads[n] = lead;
      // Both corrections are small, so exp(−jθ) is 1 − θ²/2 − jθ.
      const phase = 2 * DAMPING * natural * lead;
      const gain = 1 - (phase * phase) / 2 + gainStep * (errorRe * points[point] + errorIm * points[point + 1]);
      factorRe = nextRe * gain + nextIm * phase;
      factorIm = nextIm * gain - nextRe * phase;
      const faster = natural * natural * lead;
      const keep = 1 - (faster * faster) / 2;
      const turned = turnRe * keep + turnIm * faster;
      turnIm = turnIm * keep - turnRe * faster;
      turnRe = turned;
      frequency += direction * faster;
    }
  }
}
