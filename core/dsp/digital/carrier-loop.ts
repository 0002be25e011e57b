import { type CarrierSearch, stripData } from './carrier-search.js';
import type { Constellation } from './constellation.js';
import { Equalizer } from './equalizer.js';
import { Lock } from './lock.js';

/** Symbols from one verdict on the lock to the next. In this many, the line of 64-QAM stands 17 dB over its data. */
export const CARRIER_BLOCK = 512;

export interface CarrierOptions {
  readonly constellation: Constellation;
  /** The noise bandwidth over the symbol rate. */
  readonly bandwidth: number;
  /** The equaliser's taps on each side of its centre. */
  readonly reach: number;
}

const DAMPING = Math.SQRT1_2;
const GAIN_STEP = 0.004;
/** The equaliser's step times its taps. Half of this is the share that it adds to the noise: 0.1 dB. */
const EQUALIZER_STEP = 0.05;
/** Against unit power: a symbol weaker than this is silence, and an error stronger than this is an impulse. */
const [SILENT, IMPULSE] = [1e-3, 2];
/** Changes of power that reset the gain: while decisions are sure, and while they are not. */
const LEVEL_CHANGE = { sure: 4, unsure: 1.15 };
/** Decisions are sure when their error is under this share of that of points spread evenly. */
const SURE_SHARE = 0.3;
/** Deviations by which the line must beat chance. It takes more after a search, which picks the best of many tries. */
const LINE = { toLock: 6.5, toHold: 3.5 };
/** The tangent of the steepest angle at which the line is still upright. */
const UPRIGHT = 0.6;
/** Fewer symbols than this say nothing of the lock. */
const FEWEST_SYMBOLS = 64;

const stripped = new Float64Array(2 * CARRIER_BLOCK);

/** The mean power of the symbols that are not silence; 0 if there are none. */
function activePower(x: Float32Array): number {
  const meanAbove = (floor: number) => {
    let [sum, count] = [0, 0];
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

/** One channel's decision-directed loops for phase, gain and intersymbol interference. */
export class CarrierLoop {
  readonly lock = new Lock();
  /** Radians a symbol: the mean over the last block of signal. */
  meanFrequency = 0;
  private readonly equalizer: Equalizer;
  private frequency = 0;
  private phase = 0;
  private gain = 0;
  private sure = false;

  constructor(
    private readonly options: CarrierOptions,
    private readonly search: CarrierSearch,
  ) {
    this.equalizer = new Equalizer(options.reach);
  }

  /** Fills `y` with a block of symbols. `x` holds the same block, with the equaliser's reach on each side. */
  process(x: Float32Array, y: Float32Array): void {
    const length = y.length / 2;
    const block = x.subarray(2 * this.options.reach, 2 * (this.options.reach + length));
    const power = activePower(block);
    // The short block at the end of a stream is a poor sample, so a loop that is locked runs on through it.
    const coasting = power === 0 || (this.lock.held && length < CARRIER_BLOCK);
    if (!coasting) this.prepare(block, power);
    const { heard, meanError } = this.track(x, y);
    if (coasting || heard < FEWEST_SYMBOLS) {
      this.lock.record(length);
      return;
    }
    this.sure = meanError < SURE_SHARE * (2 / 3) * this.options.constellation.margin ** 2;
    this.lock.record(length, this.sure || this.showsLine(y));
  }

  /** Sets what the loops have lost, from the block that they are about to work on. */
  private prepare(block: Float32Array, power: number): void {
    const level = power * this.gain ** 2;
    const change = Math.max(level, 1 / level);
    const lost = !this.lock.held || change > LEVEL_CHANGE.sure;
    if (lost || (!this.sure && change > LEVEL_CHANGE.unsure)) this.gain = 1 / Math.sqrt(power);
    if (!lost) return;
    const { frequency, phase } = this.search.find(block);
    const turn = (2 * Math.PI) / this.options.constellation.symmetry;
    this.phase = phase + turn * Math.round((this.phase - phase) / turn);
    this.frequency = frequency;
    this.equalizer.reset();
  }

  private track(x: Float32Array, y: Float32Array): { heard: number; meanError: number } {
    const { equalizer } = this;
    const { constellation, bandwidth, reach } = this.options;
    const { points } = constellation;
    const natural = (2 * bandwidth) / (DAMPING + 1 / (4 * DAMPING));
    const step = this.lock.held && reach > 0 ? EQUALIZER_STEP / Math.max(16, 2 * reach) : 0;
    let [heard, errors, turned] = [0, 0, 0];
    for (let n = 0; 2 * n < y.length; n++) {
      equalizer.read(x, n + reach);
      const cos = this.gain * Math.cos(this.phase);
      const sin = this.gain * Math.sin(this.phase);
      const re = equalizer.re * cos + equalizer.im * sin;
      const im = equalizer.im * cos - equalizer.re * sin;
      y[2 * n] = re;
      y[2 * n + 1] = im;
      this.phase += this.frequency;
      const power = re * re + im * im;
      if (!Number.isFinite(power)) this.lock.spoiled = true;
      if (!(power > SILENT && power < Infinity)) continue;
      const point = 2 * constellation.nearest(re, im);
      const errorRe = points[point] - re;
      const errorIm = points[point + 1] - im;
      const error = errorRe * errorRe + errorIm * errorIm;
      heard++;
      errors += error;
      turned += this.frequency;
      if (error > IMPULSE) continue;
      const ahead = im * points[point] - re * points[point + 1];
      this.phase += 2 * DAMPING * natural * ahead;
      this.frequency += natural * natural * ahead;
      this.gain *= 1 + GAIN_STEP * (errorRe * points[point] + errorIm * points[point + 1]);
      if (step === 0) continue;
      equalizer.adapt(x, n + reach, step * (errorRe * cos - errorIm * sin), step * (errorRe * sin + errorIm * cos));
    }
    this.phase %= 2 * Math.PI;
    if (heard >= FEWEST_SYMBOLS) this.meanFrequency = turned / heard;
    return { heard, meanError: errors / heard };
  }

  /** Whether the output stands still and upright. Unlike the size of the errors, this still tells in heavy noise. */
  private showsLine(y: Float32Array): boolean {
    stripData(y, this.options.constellation, stripped);
    let [re, im, energy] = [0, 0, 0];
    for (let i = 0; i < y.length; i += 2) {
      re += stripped[i];
      im += stripped[i + 1];
      energy += stripped[i] ** 2 + stripped[i + 1] ** 2;
    }
    const deviations = this.lock.held ? LINE.toHold : LINE.toLock;
    return re > deviations * Math.sqrt(energy / 2) && Math.abs(im) < UPRIGHT * re;
  }
}
