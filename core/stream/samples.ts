/** How a stream's samples are laid out. */
export interface Shape {
  readonly channels: number;
  /** Floats in a sample: 2 for complex (real part first), else 1. */
  readonly width: 1 | 2;
}

/** Equally long runs of samples, one a channel. Sample n of channel c starts at `data[c * stride + n * width]`. */
export class Samples implements Shape {
  readonly channels: number;
  readonly width: 1 | 2;

  constructor(
    readonly data: Float32Array,
    { channels, width }: Shape,
    /** Samples in each channel. */
    readonly length: number = data.length / (channels * width),
    /** Floats from one channel to the next. */
    readonly stride: number = length * width,
  ) {
    this.channels = channels;
    this.width = width;
  }

  static zeros(shape: Shape, length: number): Samples {
    return new Samples(new Float32Array(shape.channels * shape.width * length), shape, length);
  }

  /** A view of the channel at this position in the bundle. */
  channel(position: number): Float32Array {
    const first = position * this.stride;
    return this.data.subarray(first, first + this.length * this.width);
  }

  /** A view of samples `from` up to `to` of every channel. */
  slice(from: number, to: number = this.length): Samples {
    const length = Math.max(0, Math.min(to, this.length) - from);
    return new Samples(this.data.subarray(from * this.width), this, length, this.stride);
  }

  /** Writes these samples into `target`, from its sample `at`. */
  copyTo(target: Samples, at = 0): void {
    for (let c = 0; c < this.channels; c++) target.data.set(this.channel(c), c * target.stride + at * this.width);
  }

  /** A copy in memory of its own, with no gaps between the channels. */
  copy(): Samples {
    const copy = Samples.zeros(this, this.length);
    this.copyTo(copy);
    return copy;
  }
}
