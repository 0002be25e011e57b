import { Samples, type Shape } from '../../core/stream/samples.js';

/** Takes frames out of a stream, `hop` samples apart. They may overlap or leave gaps, and the hop may change. */
export class Skimmer {
  private readonly frame: Samples;
  private filled = 0;
  /** Where in the stream the frame in hand starts. */
  start = 0;

  constructor(
    shape: Shape,
    size: number,
    public hop: number,
  ) {
    this.frame = Samples.zeros(shape, size);
  }

  /** Each frame that `x`, whose first sample has the index `first`, completes. It is valid until the next. */
  *of(x: Samples, first: number): Generator<Samples> {
    const { frame } = this;
    for (let at = this.start + this.filled - first; at < x.length; at = this.start + this.filled - first) {
      const piece = x.slice(at, at + frame.length - this.filled);
      piece.copyTo(frame, this.filled);
      this.filled += piece.length;
      if (this.filled < frame.length) return;
      yield frame;
      this.filled = Math.max(0, frame.length - this.hop);
      if (this.filled > 0) frame.slice(this.hop).copyTo(frame);
      this.start += this.hop;
    }
  }

  /** The frame that is still unfinished. */
  get rest(): Samples {
    return this.frame.slice(0, this.filled);
  }
}
