// Reductions of a stream whose cost for each frame is bounded, whatever its rate.
import { Frames } from '../../../../core/measure/frames.js';
import { energyOf, toDecibels } from '../../../../core/measure/levels.js';
import { hopOf, Periodogram, Spectrum, Welch } from '../../../../core/measure/welch.js';
import { Samples, type Shape } from '../../../../core/stream/samples.js';

/** A spectrum is the mean of this many segments. Those of a fast stream are spread over the frame. */
const SEGMENTS = { least: 6, most: 16 };
/** Values of a bundle that count towards its powers in one frame. */
const MOST_SUMMED = 262_144;

/** The newest samples of one channel. */
export class Tail {
  private readonly kept: Samples;
  private filled = 0;

  constructor(shape: Shape, length: number) {
    this.kept = Samples.zeros(shape, length);
  }

  add(x: Samples): void {
    const { data, length, width } = this.kept;
    const fresh = x.slice(Math.max(0, x.length - length));
    data.copyWithin(0, fresh.length * width);
    fresh.copyTo(this.kept, length - fresh.length);
    this.filled = Math.min(length, this.filled + fresh.length);
  }

  last(count = this.filled): Samples {
    return this.kept.slice(this.kept.length - Math.min(count, this.filled));
  }
}

export class SpectrumMeter {
  private readonly frames: Frames;
  private readonly periodogram: Periodogram;
  /** The segments of each recent frame. The last is still open. */
  private groups: { sums: Float64Array; count: number }[] = [];
  private seen = 0;

  constructor(
    private readonly shape: Shape,
    private readonly size: number,
  ) {
    this.frames = new Frames(shape, size, hopOf(size));
    this.periodogram = new Periodogram(size);
    this.open();
  }

  add(x: Samples): void {
    const group = this.groups[this.groups.length - 1];
    for (const frame of this.frames.of(x)) {
      this.periodogram.addTo(group.sums, frame, 0);
      if (++group.count % SEGMENTS.most === 0) this.frames.hop *= 4;
    }
    this.seen += x.length;
  }

  /** Ends a frame. Before the first whole segment, it is the spectrum of what there is. */
  take(): Spectrum {
    const { frames, shape, size } = this;
    const recent: typeof this.groups = [];
    let count = 0;
    for (const group of this.groups.toReversed()) {
      if (group.count === 0 || count >= SEGMENTS.least) continue;
      recent.unshift(group);
      count += group.count;
    }
    [this.groups, frames.hop, this.seen] = [
      recent,
      Math.max(hopOf(size), Math.ceil(this.seen / (SEGMENTS.most - 1))),
      0,
    ];
    const mean = new Float64Array(size);
    for (const { sums } of recent) for (let k = 0; k < size; k++) mean[k] += sums[k] / count;
    this.open();
    if (count > 0) return new Spectrum(mean, shape.width === 1);
    const welch = new Welch(shape, size);
    welch.add(frames.rest);
    return welch.spectra()[0];
  }

  private open(): void {
    this.groups.push({ sums: new Float64Array(this.size), count: 0 });
  }
}

/** The mean power of each channel over a frame. Of a fast bundle it reads the same share of each chunk. */
export class PowerMeter {
  private readonly sums: Float64Array;
  private levels?: Float32Array;
  private share = 1;
  private seen = 0;
  private counted = 0;

  constructor({ channels }: Shape) {
    this.sums = new Float64Array(channels);
  }

  add({ data, length, stride, width, channels }: Samples): void {
    const count = Math.ceil(this.share * length);
    for (let c = 0; c < channels; c++) this.sums[c] += energyOf(data, c * stride, c * stride + count * width);
    this.counted += count;
    this.seen += length;
  }

  /** In dB. */
  take(): Float32Array | undefined {
    const { sums, counted, seen } = this;
    if (counted === 0) return this.levels;
    this.levels = Float32Array.from(sums, (sum) => toDecibels(sum / counted));
    [this.share, this.seen, this.counted] = [Math.min(1, MOST_SUMMED / (seen * sums.length)), 0, 0];
    sums.fill(0);
    return this.levels;
  }
}
