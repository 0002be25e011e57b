// Finds the signals in a stream, with no grid: cells of its spectrogram that stand above the noise floor, joined up.

import { kaiserWindow } from '../../design/kaiser.js';
import { withUnitSum } from '../../design/shapes.js';
import { Channelizer } from '../../dsp/banks/channelizer.js';
import type { Workspace } from '../../memory/workspace.js';
import type { Samples } from '../../stream/samples.js';
import { toDecibels } from '../levels.js';
import { backgroundOf, floorOf, quantileOf } from './floor.js';
import { type Box, densityOf, mergedParts, Tracks } from './tracks.js';

export interface Detection {
  /** Seconds. */
  readonly start: number;
  readonly duration: number;
  /** Hz from the stream's centre. */
  readonly offset: number;
  /** The band that holds 99 % of its power. */
  readonly bandwidth: number;
  /** Its power over that of the noise in this band. */
  readonly snrDb: number;
  /** Whether it lasts from the stream's start to its end. */
  readonly steady: boolean;
}

const BIN_HERTZ = 1200;
const ROW_SECONDS = 0.002;
const LEAST_FRAMES = 4;
/** So many frames of every bin stay in the cache. */
const FRAMES_AT_ONCE = 32;
/** A Kaiser window whose main lobe is ±3.2 bins, and whose side lobes are 70 dB down. */
const WINDOW = { beta: 9.5, lobeBins: 5, leakage: 1e-7 };
/** A cell is the mean of three bins, which that window makes worth this many independent ones. */
const BINS_AVERAGED = 1.7;
/** The floor is found anew from each so many rows, and may rise by this factor from one time to the next. */
const FLOOR = { rows: 400, mostRise: 2 };
/** A steady signal that is wider counts as floor. */
const WIDEST_STEADY = { hertz: 350e3, share: 1 / 3 };
/** A cell counts if it is on in most of so many rows. That passes over clicks, and leaves a burst's edges in place. */
const VOTES = 5;
const PAUSE_SECONDS = 0.015;
export const MOST_DETECTIONS = 100_000;

/** One channel. */
export class Detector {
  private readonly size: number;
  private readonly framesPerRow: number;
  /** A bank with one tap in each path is a windowed FFT of each frame. */
  private readonly bank: Channelizer;
  private readonly sums: Float64Array;
  private summed = 0;
  /** The bank's first frame begins before the stream. */
  private framesToSkip = 1;
  /** Rows that wait for their floor. */
  private waiting: Float32Array[] = [];
  private floor?: Float32Array;
  /** The last rows, as power above the floor, and whether each cell is over the threshold. */
  private readonly window: { excess: Float32Array; on: Uint8Array }[] = [];
  private rows = 0;
  private readonly tracks: Tracks;
  private readonly ended: Box[] = [];

  /** `threshold` is a ratio of powers. */
  constructor(
    private readonly rate: number,
    private readonly width: 1 | 2,
    private readonly threshold: number,
    workspace: Workspace,
  ) {
    this.size = 2 ** Math.min(15, Math.max(6, Math.ceil(Math.log2(rate / BIN_HERTZ))));
    this.framesPerRow = Math.max(LEAST_FRAMES, Math.round((2 * ROW_SECONDS * rate) / this.size));
    const [paths, decimation] = [this.size, this.size / 2];
    const taps = withUnitSum(kaiserWindow(paths, WINDOW.beta));
    const bins = Array.from({ length: paths }, (_, k) => k);
    this.bank = new Channelizer(
      { paths, decimation, offset: decimation - 1, taps, bins },
      { channels: 1, width },
      workspace,
    );
    this.sums = new Float64Array(this.size);
    this.tracks = new Tracks(Math.ceil(PAUSE_SECONDS / this.rowSeconds));
  }

  /** The shortest stream in which anything can be found, in seconds. */
  get shortest(): number {
    return VOTES * this.rowSeconds;
  }

  get isFull(): boolean {
    return this.ended.length >= MOST_DETECTIONS;
  }

  add(x: Samples): void {
    const piece = (FRAMES_AT_ONCE * this.size) / 2;
    for (let at = 0; at < x.length; at += piece) this.addFrames(this.bank.process(x.slice(at, at + piece)));
  }

  finish(): void {
    if (this.waiting.length > 0) this.judgeWaiting();
    const last = this.window.at(-1);
    for (let i = 0; last && i < VOTES >> 1; i++) this.vote(last.excess, new Uint8Array(last.on.length));
  }

  detections(): Detection[] {
    const { floor, size, rowSeconds } = this;
    const rows = this.rows - (VOTES >> 1);
    const isSteady = ({ first, end }: Box) => first < VOTES && end > rows - VOTES;
    const binHertz = this.rate / size;
    const open = floor ? this.tracks.boxes(floor).filter((box) => this.isSignal(box)) : [];
    return mergedParts([...this.ended, ...open], isSteady).map((box) => {
      const { first, end, low, high, noise } = box;
      return {
        // A row's samples are centred a quarter of a frame after its nominal time.
        start: first === 0 ? 0 : first * rowSeconds + size / 4 / this.rate,
        duration: (end - first) * rowSeconds,
        offset: ((low + high - 1) / 2 - (this.width === 2 ? size / 2 : 0)) * binHertz,
        bandwidth: (high - low) * binHertz,
        snrDb: toDecibels(densityOf(box) / Math.max(noise, Number.MIN_VALUE)),
        steady: isSteady(box),
      };
    });
  }

  private get rowSeconds(): number {
    return (this.framesPerRow * this.size) / 2 / this.rate;
  }

  private addFrames({ data, stride, length }: Samples): void {
    const { sums, framesPerRow } = this;
    let from = Math.min(length, this.framesToSkip);
    this.framesToSkip -= from;
    while (from < length) {
      const count = Math.min(length - from, framesPerRow - this.summed);
      for (let k = 0, first = 2 * from; k < sums.length; k++, first += stride) {
        let sum = sums[k];
        for (let i = first; i < first + 2 * count; i += 2) sum += data[i] ** 2 + data[i + 1] ** 2;
        sums[k] = sum;
      }
      from += count;
      this.summed += count;
      if (this.summed < framesPerRow) continue;
      this.waiting.push(this.takeRow());
      if (this.waiting.length === FLOOR.rows) this.judgeWaiting();
    }
  }

  /** In ascending order of frequency, and smoothed. A row with a sample that is not finite is silent. */
  private takeRow(): Float32Array {
    const { sums, size, width } = this;
    const row = new Float32Array((size * width) / 2);
    const [shift, mask] = [width === 2 ? size / 2 : 0, size - 1];
    let total = 0;
    for (let bin = 0; bin < row.length; bin++) {
      const k = bin + shift;
      row[bin] = (sums[(k - 1) & mask] + sums[k & mask] + sums[(k + 1) & mask]) / (3 * this.framesPerRow);
      total += row[bin];
    }
    sums.fill(0);
    this.summed = 0;
    return Number.isFinite(total) ? row : row.fill(0);
  }

  private judgeWaiting(): void {
    const { waiting: rows, floor: before, size } = this;
    this.waiting = [];
    const background = backgroundOf(rows, this.framesPerRow * BINS_AVERAGED);
    const widest = Math.min(WIDEST_STEADY.share * background.length, (WIDEST_STEADY.hertz * size) / this.rate);
    const found = floorOf(background, Math.ceil(widest));
    const limited = found.map((power, bin) => (before?.[bin] ? Math.min(power, FLOOR.mostRise * before[bin]) : power));
    const floor = before && rows.length < FLOOR.rows / 4 ? before : limited;
    this.floor = floor;
    const hasSpike = this.hasSpike(background, found);
    for (const row of rows) this.judge(hasSpike ? withoutSpike(row) : row, floor);
  }

  /** A receiver's DC offset is a steady line at the centre, with nothing steady beside it. */
  private hasSpike(background: Float32Array, floor: Float32Array): boolean {
    const isOn = (side: number, bin = this.size / 2 + side) =>
      background[bin] > Math.sqrt(this.threshold) * Math.max(floor[bin], WINDOW.leakage * background[this.size / 2]);
    return this.width === 2 && isOn(0) && !isOn(-WINDOW.lobeBins - 1) && !isOn(WINDOW.lobeBins + 1);
  }

  private judge(row: Float32Array, floor: Float32Array): void {
    // If nearly the whole band rises, that is the receiver's gain or an impulse, and no signal.
    const step = row.length / 32;
    const ratios = new Float32Array(32).map((_, i) => row[i * step] / floor[i * step]);
    const least = quantileOf(ratios, 0.1);
    const scale = least > 1 && least < Infinity ? Math.min(quantileOf(ratios, 0.5), 2 * least) : 1;
    const leakage = WINDOW.leakage * row.reduce((most, power) => Math.max(most, power), 0);
    const [excess, on] = [new Float32Array(row.length), new Uint8Array(row.length)];
    for (let bin = 0; bin < row.length; bin++) {
      const noise = Math.max(scale * floor[bin], leakage);
      excess[bin] = row[bin] - noise;
      on[bin] = row[bin] > this.threshold * noise ? 1 : 0;
    }
    this.vote(excess, on);
  }

  private vote(excess: Float32Array, on: Uint8Array): void {
    const { window, tracks } = this;
    if (window.push({ excess, on }) > VOTES) window.shift();
    const row = this.rows++ - (VOTES >> 1);
    if (row < 0 || !this.floor) return;
    const middle = window[window.length - 1 - (VOTES >> 1)].excess;
    const votes = new Uint8Array(on.length + 1);
    for (const voter of window) for (let bin = 0; bin < on.length; bin++) votes[bin] += voter.on[bin];
    for (let bin = 0, low = -1; bin < votes.length; bin++) {
      const wins = 2 * votes[bin] > VOTES;
      if (wins && low < 0) low = bin;
      if (wins || low < 0) continue;
      tracks.add(row, low, middle.subarray(low, bin));
      low = -1;
    }
    for (const box of tracks.takeEnded(row, this.floor)) if (!this.isFull && this.isSignal(box)) this.ended.push(box);
  }

  /** Something that only flickers over the threshold is not one. */
  private isSignal(box: Box): boolean {
    return 2 * (box.end - box.first) > VOTES && densityOf(box) >= (this.threshold - 1) * box.noise;
  }
}

/** Draws a line across the centre, so that a burst which covers it stays whole. */
function withoutSpike(row: Float32Array): Float32Array {
  const [centre, reach] = [row.length / 2, WINDOW.lobeBins + 1];
  return row.fill(Math.sqrt(row[centre - reach] * row[centre + reach]), centre - reach + 1, centre + reach);
}
