import type { CarrierState } from '../../kernels/loops.js';
import type { Workspace } from '../../memory/workspace.js';
import { CarrierSearch } from './carrier-search.js';
import { CarrierTrack } from './carrier-track.js';
import type { Constellation } from './constellation.js';

/** Symbols that are studied together. In this many, the line of 64-QAM stands 17 dB over its data. */
export const CARRIER_WINDOW = 512;
/** Spans that are searched for a carrier. A long one finds a weak signal, a short one a burst or a fast drift. */
const SPANS = [CARRIER_WINDOW, 128, 32];
const SHORTEST = Math.min(...SPANS);
/** So many symbols with this many times the usual error have met something new. */
export const DISTURBED = 2.2;
/** Noise makes a line this much stronger than ln(span) in about one span of 200. */
const LEAST_LINE = 6;
const WIDEST = 0.12;
/** The log-likelihood that a trial must gain to be chosen, by its bandwidth over the loop's. A tie goes to the narrower. */
const HANDICAPS = [
  { ratio: 0.5, handicap: -1 },
  { ratio: 2, handicap: 8 },
  { ratio: 4, handicap: 12 },
];
/** The same for a change from one trial to another. */
const SPLICE_HANDICAP = 16;
/** Symbols over which the noise is measured, and the least that is assumed, against the sure error. */
const NOISE = { symbols: 64, least: 0.01 };

/** Decisions are sure when their mean error is under this: 0.3 of that of points spread evenly. */
export const sureError = ({ margin }: Constellation) => 0.2 * margin ** 2;

interface Trial {
  readonly track: CarrierTrack;
  readonly handicap: number;
}

/**
 * Finds the likeliest carrier through a window in which a loop has done badly. It tries the loop wider and narrower,
 * and runs new loops both ways from wherever a search finds a carrier. The Viterbi algorithm then splices the trials
 * that have the least error. It keeps nothing from one window to the next, so it serves all channels.
 */
export class CarrierTrials {
  readonly search: CarrierSearch;
  private readonly tracks: CarrierTrack[] = [];
  private trials: Trial[] = [];
  /** For each symbol: the trial on which the best path to it ends, and where the path joined that trial. */
  private readonly leaders = new Int32Array(CARRIER_WINDOW);
  private readonly joined = new Int32Array(CARRIER_WINDOW);

  /** `narrowest` is the bandwidth of a settled loop. */
  constructor(
    private readonly constellation: Constellation,
    private readonly narrowest: number,
    private readonly workspace: Workspace,
  ) {
    this.search = new CarrierSearch(constellation, CARRIER_WINDOW);
  }

  /** Fills `result` for the symbols x, from a loop that is in `state`. Its bandwidth becomes that at symbol `next`. */
  run(x: Float32Array, state: CarrierState, locked: boolean, result: CarrierTrack, next: number): void {
    const length = x.length / 2;
    this.trials = [];
    this.add(result.bandwidth, 0).run(x, 0, length, state);
    for (const { ratio, handicap } of locked ? HANDICAPS : []) {
      const bandwidth = Math.max(this.narrowest, Math.min(WIDEST, ratio * result.bandwidth));
      if (bandwidth !== result.bandwidth) this.add(bandwidth, handicap).run(x, 0, length, state);
    }
    for (const span of SPANS) {
      const most = Math.min(sureError(this.constellation), DISTURBED * this.noise(length));
      for (let from = 0; from < length; from += span) {
        const to = Math.min(length, from + span);
        // The whole window is always tried, which also brings noise and the shortest streams to unit power.
        if (span < CARRIER_WINDOW && this.isExplained(from, to, length, most)) continue;
        this.seed(x, from, to, span, locked ? SPLICE_HANDICAP : 0);
      }
    }
    this.findPath(length);
    this.splice(length, result, next);
  }

  private add(bandwidth: number, handicap: number): CarrierTrack {
    this.tracks[this.trials.length] ??= new CarrierTrack(this.constellation, CARRIER_WINDOW, this.workspace);
    const track = this.tracks[this.trials.length];
    track.bandwidth = bandwidth;
    this.trials.push({ track, handicap });
    return track;
  }

  private leastError(from: number, to: number): number {
    return Math.min(...this.trials.map(({ track }) => track.meanError(from, to)));
  }

  /** The mean error where the best trial does best. */
  private noise(length: number): number {
    let noise = this.leastError(0, length);
    for (let to = NOISE.symbols; to <= length; to += NOISE.symbols) {
      noise = Math.min(noise, this.leastError(to - NOISE.symbols, to));
    }
    return Math.max(noise, NOISE.least * sureError(this.constellation));
  }

  /** Whether one trial holds a span and its neighbours. A loop that has slipped just before it does not. */
  private isExplained(from: number, to: number, length: number, most: number): boolean {
    return this.trials.some(({ track }) => {
      for (let n = Math.max(0, from - SHORTEST); n < Math.min(length, to + SHORTEST); n += SHORTEST) {
        if (track.meanError(n, Math.min(length, n + SHORTEST)) > most) return false;
      }
      return true;
    });
  }

  private seed(x: Float32Array, from: number, to: number, span: number, handicap: number): void {
    const whole = span === CARRIER_WINDOW;
    const middle = (from + to) >> 1;
    const state = this.search.find(
      x.subarray(2 * from, 2 * to),
      middle - from,
      whole ? 0 : Math.log(span) + LEAST_LINE,
    );
    if (!state) return;
    const track = this.add(Math.max(this.narrowest, 2 / span), handicap);
    track.run(x, middle, x.length / 2, state);
    track.run(x, middle, -1, state);
  }

  private findPath(length: number): void {
    const noise = this.noise(length);
    const errors = this.trials.map(({ track }) => track.errors);
    const totals = Float64Array.from(this.trials, ({ handicap }) => handicap * noise);
    const joined = new Int32Array(totals.length);
    for (let n = 0, leader = 0; n < length; n++) {
      const spliced = totals[leader] + SPLICE_HANDICAP * noise;
      leader = 0;
      for (let t = 0; t < totals.length; t++) {
        if (spliced < totals[t]) {
          totals[t] = spliced;
          joined[t] = n;
        }
        totals[t] += errors[t][n];
        if (totals[t] < totals[leader]) leader = t;
      }
      this.leaders[n] = leader;
      this.joined[n] = joined[leader];
    }
  }

  /** Each piece of the path is turned, as far as the symmetry allows, to carry on from the one before. */
  private splice(length: number, result: CarrierTrack, next: number): void {
    const ends: number[] = [];
    for (let to = length; to > 0; to = this.joined[to - 1]) ends.unshift(to);
    const unit = (2 * Math.PI) / this.constellation.symmetry;
    const phase = ({ factors }: CarrierTrack, n: number) => Math.atan2(factors[2 * n + 1], factors[2 * n]);
    let before = this.trials[0].track;
    let angle = 0;
    for (const to of ends) {
      const [from, { track }] = [this.joined[to - 1], this.trials[this.leaders[to - 1]]];
      angle += unit * Math.round((phase(before, from) - phase(track, from)) / unit);
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      for (let n = from; n < to; n++) {
        result.factors[2 * n] = track.factors[2 * n] * cos - track.factors[2 * n + 1] * sin;
        result.factors[2 * n + 1] = track.factors[2 * n] * sin + track.factors[2 * n + 1] * cos;
        result.frequencies[n] = track.frequencies[n];
        result.errors[n] = track.errors[n];
      }
      if (from <= next) result.bandwidth = track.bandwidth;
      before = track;
    }
  }
}
