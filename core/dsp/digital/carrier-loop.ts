import { type CarrierState, IMPULSE, SILENT } from '../../kernels/loops.js';
import { activePower, type Line } from './carrier-search.js';
import type { CarrierTrack } from './carrier-track.js';
import { CARRIER_WINDOW, type CarrierTrials, DISTURBED, sureError } from './carrier-trials.js';
import type { Constellation } from './constellation.js';
import { type Equalizer, EQUALIZER_BLOCK as PART } from './equalizer.js';
import { Lock } from './lock.js';

/** Symbols from one verdict on the lock to the next. The rest of the window is only looked at. */
export const CARRIER_BLOCK = CARRIER_WINDOW / 2;

/** What the loops of all channels share. */
export interface CarrierTools {
  readonly constellation: Constellation;
  /** The settled noise bandwidth over the symbol rate. */
  readonly bandwidth: number;
  readonly equalizer: Equalizer;
  readonly track: CarrierTrack;
  readonly trials: CarrierTrials;
}

/** The loop lags when its phase errors add up to this many times the power that independent ones would. */
const LAGGING = 3;
/** Against the sure error: errors this small are not worth a second look. */
const NEGLIGIBLE = 1e-3;
/** Deviations by which the line must beat chance. It takes more after a search, which picks the best of many tries. */
const LINE = { toLock: 6.5, toHold: 3.5 };
/** The tangent of the steepest angle at which the line is still upright. */
const UPRIGHT = 0.6;
/** Fewer symbols than this say nothing of the lock. */
const FEWEST_SYMBOLS = 64;
/** After so many blocks whose error has stayed within this share of its mean, the equaliser learns from one part of each. */
const CONVERGED = { blocks: 16, share: 0.25 };
/** Unsure decisions make the gain creep up, so it is reset when the power is off by this factor. */
const CREEP = 1.15;
const NO_LINE: Line = { re: 0, im: 0, energy: 0, clean: 0 };

/** One channel's loops for phase, gain and intersymbol interference. */
export class CarrierLoop {
  readonly lock = new Lock();
  /** Radians a symbol: the mean over the last block of signal. */
  meanFrequency = 0;
  private state: CarrierState = { re: 1, im: 0, frequency: 0 };
  private bandwidth: number;
  private usualError = 0;
  private meanError = 0;
  private evenBlocks = 0;
  private lastLine = NO_LINE;

  constructor(
    private readonly tools: CarrierTools,
    private readonly weights: Float32Array,
  ) {
    this.bandwidth = tools.bandwidth;
    tools.equalizer.reset(weights);
  }

  /** Fills `y` with the first of the `known` symbols in `x`, which has the equaliser's reach on each side of them. */
  process(x: Float32Array, known: number, y: Float32Array): void {
    const length = y.length / 2;
    const symbols = this.follow(x, known, length);
    const heard = this.correct(symbols, y);
    const { track } = this.tools;
    if (length < known) this.state = track.stateAt(length);
    this.bandwidth = track.bandwidth;
    if (heard < Math.min(length, FEWEST_SYMBOLS) || this.lock.symbols + length < FEWEST_SYMBOLS) {
      this.lock.record(length);
      return;
    }
    const errors: number[] = [];
    for (let n = 0; n < length; n += PART) errors.push(track.meanError(n, Math.min(length, n + PART)));
    const held = this.judge(y, heard);
    const limit = Math.max(sureError(this.tools.constellation), held ? DISTURBED * Math.min(...errors) : 0);
    const converged = this.hasConverged(held);
    if (this.evenBlocks > 0 && this.usualError > sureError(this.tools.constellation)) this.restoreLevel(y);
    let good = 0;
    for (let part = 0; part < errors.length; part++) {
      const size = Math.min(PART, length - part * PART);
      if (errors[part] > limit || !(held || size === PART)) continue;
      good += size;
      if (held && size === PART && (part === 0 || !converged)) this.learn(x, part * PART, y);
    }
    if (!held) this.tools.equalizer.reset(this.weights);
    this.lock.record(length, held, held || good >= 2 * FEWEST_SYMBOLS ? good : 0);
  }

  /** Fills the track, by the loop alone if that does well, and gives the equalised symbols. */
  private follow(x: Float32Array, known: number, length: number): Float32Array {
    const { equalizer, track, trials, bandwidth } = this.tools;
    track.bandwidth = this.bandwidth;
    if (this.lock.held && this.bandwidth === bandwidth) {
      // It runs a little past the block, to notice a change in its last few symbols.
      const count = Math.min(known, length + PART);
      const symbols = equalizer.filter(this.weights, x, 0, count);
      track.run(symbols, 0, count, this.state);
      if (this.isSteady(count)) return symbols;
    }
    const symbols = equalizer.filter(this.weights, x, 0, known);
    trials.run(symbols.subarray(0, 2 * known), this.state, this.lock.held, track, length);
    return symbols;
  }

  private isSteady(count: number): boolean {
    const { track, constellation } = this.tools;
    const { errors, leads } = track;
    const negligible = NEGLIGIBLE * sureError(constellation);
    let bias = 0;
    let scatter = 0;
    for (let from = 0; from + PART <= count; from += PART) {
      let error = 0;
      let lead = 0;
      for (let n = from; n < from + PART; n++) {
        error += errors[n];
        lead += leads[n];
        scatter += leads[n] * leads[n];
      }
      if (error / PART > DISTURBED * this.usualError + negligible) return false;
      bias += lead * lead;
    }
    return bias < LAGGING * scatter + count * negligible;
  }

  /** Fills `y`, and counts the symbols that are not silence. */
  private correct(symbols: Float32Array, y: Float32Array): number {
    const { factors, frequencies, errors } = this.tools.track;
    let heard = 0;
    let turned = 0;
    let error = 0;
    for (let i = 0; i < y.length; i += 2) {
      const re = symbols[i] * factors[i] - symbols[i + 1] * factors[i + 1];
      const im = symbols[i] * factors[i + 1] + symbols[i + 1] * factors[i];
      y[i] = re;
      y[i + 1] = im;
      const power = re * re + im * im;
      if (!(power < Infinity)) this.lock.spoiled = true;
      else if (power > SILENT) {
        heard++;
        turned += frequencies[i >> 1];
        error += errors[i >> 1];
      }
    }
    if (heard < FEWEST_SYMBOLS) return heard;
    this.meanFrequency = turned / heard;
    this.usualError = error / heard;
    return heard;
  }

  /** Whether the output is good. Unlike the size of the errors, its line still tells in heavy noise. */
  private judge(y: Float32Array, heard: number): boolean {
    const { constellation, trials } = this.tools;
    const { held } = this.lock;
    // The short block at the end of a stream is a poor sample.
    if (heard < FEWEST_SYMBOLS || (held && y.length < 2 * CARRIER_BLOCK)) return held;
    const last = this.lastLine;
    this.lastLine = NO_LINE;
    if (this.usualError < sureError(constellation)) return true;
    const line = trials.search.line(y);
    this.lastLine = line;
    const [re, im] = [line.re + last.re, line.im + last.im];
    // Noise leaves this share of the line at an Es/N0 of 0 dB for BPSK, and 2 dB for QPSK.
    const share = 1 / Math.max(2, constellation.symmetry);
    const strong = re > share * (line.clean + last.clean) && line.re > (share / 2) * line.clean;
    const deviations = held ? LINE.toHold : LINE.toLock;
    return strong && re > deviations * Math.sqrt((line.energy + last.energy) / 2) && Math.abs(im) < UPRIGHT * re;
  }

  private restoreLevel(y: Float32Array): void {
    const power = activePower(y);
    if (Math.max(power, 1 / power) < CREEP) return;
    const { re, im, frequency } = this.state;
    this.state = { re: re / Math.sqrt(power), im: im / Math.sqrt(power), frequency };
  }

  private hasConverged(held: boolean): boolean {
    const change = this.usualError - this.meanError;
    this.evenBlocks = held && Math.abs(change) < CONVERGED.share * this.meanError ? this.evenBlocks + 1 : 0;
    this.meanError += change / Math.max(1, this.evenBlocks);
    return this.evenBlocks > CONVERGED.blocks;
  }

  /** Gives the part from symbol `first` again, through the latest weights, and adapts them on it. */
  private learn(x: Float32Array, first: number, y: Float32Array): void {
    const { constellation, equalizer, track } = this.tools;
    if (equalizer.reach === 0) return;
    const { points } = constellation;
    const { errors } = equalizer;
    const { factors } = track;
    const symbols = equalizer.filter(this.weights, x, first, PART);
    for (let i = 0, f = 2 * first; i < 2 * PART; i += 2, f += 2) {
      const re = symbols[i] * factors[f] - symbols[i + 1] * factors[f + 1];
      const im = symbols[i] * factors[f + 1] + symbols[i + 1] * factors[f];
      const point = 2 * constellation.nearest(re, im);
      const errorRe = points[point] - re;
      const errorIm = points[point + 1] - im;
      // An impulse, here or among the neighbours, would throw the weights far off.
      if (!(errorRe * errorRe + errorIm * errorIm < IMPULSE)) return;
      y[f] = re;
      y[f + 1] = im;
      errors[i] = errorRe * factors[f] + errorIm * factors[f + 1];
      errors[i + 1] = errorRe * factors[f + 1] - errorIm * factors[f];
    }
    equalizer.adapt(this.weights, x, first);
  }
}
