import { Samples, type Shape } from '../stream/samples.js';
import { FLOOR_DB, toDecibels } from './levels.js';

/** A power ratio in dB, kept finite. */
export function ratioDb(power: number, reference: number): number {
  if (power === 0) return FLOOR_DB;
  const db = toDecibels(power / reference);
  return Number.isNaN(db) ? -FLOOR_DB : db;
}

/** Samples kept, over all channels and at most in each, for finding out why two streams differ. */
const KEPT_IN_ALL = 1_048_576;
const KEPT_IN_EACH = 8192;

/** The error between two aligned streams, channel by channel, in memory that does not grow with their length. */
export class Difference {
  samples = 0;
  private readonly signal: Float64Array;
  private readonly error: Float64Array;
  /** In each channel, the samples whose error was half as large again as all before. */
  private readonly records: { sample: number; power: number }[][];
  private readonly kept: [Samples, Samples];
  private keptLength = 0;

  constructor(private readonly shape: Shape) {
    this.signal = new Float64Array(shape.channels);
    this.error = new Float64Array(shape.channels);
    this.records = Array.from({ length: shape.channels }, () => []);
    const room = Math.min(KEPT_IN_EACH, Math.ceil(KEPT_IN_ALL / shape.channels));
    this.kept = [Samples.zeros(shape, room), Samples.zeros(shape, room)];
  }

  add(reference: Samples, other: Samples): void {
    for (let c = 0; c < this.shape.channels; c++) this.addChannel(c, reference.channel(c), other.channel(c));
    this.samples += reference.length;
    if (this.isSilent) return;
    const length = Math.min(reference.length, this.kept[0].length - this.keptLength);
    [reference, other].forEach((x, side) => {
      new Samples(x.data, this.shape, length, x.stride).copyTo(this.kept[side], this.keptLength);
    });
    this.keptLength += length;
  }

  get isSilent(): boolean {
    return this.signal.every((energy, c) => energy === 0 && this.error[c] === 0);
  }

  /** The start of the reference and of the other stream, leading silence aside. */
  get excerpts(): [Samples, Samples] {
    return [this.kept[0].slice(0, this.keptLength), this.kept[1].slice(0, this.keptLength)];
  }

  /** Error power over signal power in each channel. */
  errorsDb(): number[] {
    return this.levels().map((level, c) => ratioDb(this.error[c], level));
  }

  /** The first sample of a channel whose own error is past the tolerance. */
  firstPast(channel: number, toleranceDb: number): number | undefined {
    const limit = (this.levels()[channel] / this.samples) * 10 ** (toleranceDb / 10);
    const records = this.records[channel];
    return (records.find(({ power }) => power > limit) ?? records.at(-1))?.sample;
  }

  // Rounding is set by the whole band, so an empty channel is judged against the mean of all and not against nothing.
  private levels(): number[] {
    const mean = this.signal.reduce((sum, energy) => sum + energy, 0) / this.signal.length;
    return Array.from(this.signal, (energy) => Math.max(energy, mean));
  }

  private addChannel(c: number, a: Float32Array, b: Float32Array): void {
    const { width } = this.shape;
    let [signal, error] = [this.signal[c], this.error[c]];
    let record = 1.5 * (this.records[c].at(-1)?.power ?? 0);
    for (let i = 0; i < a.length; i += width) {
      const power = (a[i] - b[i]) ** 2 + (width === 2 ? (a[i + 1] - b[i + 1]) ** 2 : 0);
      signal += a[i] ** 2 + (width === 2 ? a[i + 1] ** 2 : 0);
      error += power;
      if (power <= record || record === Infinity) continue;
      this.records[c].push({ sample: this.samples + i / width, power: Number.isNaN(power) ? Infinity : power });
      record = Number.isNaN(power) ? Infinity : 1.5 * power;
    }
    [this.signal[c], this.error[c]] = [signal, error];
  }
}
