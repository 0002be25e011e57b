import { Samples, type Shape } from '../stream/samples.js';

/** Cuts a stream into frames of one size, `hop` samples apart, so that what reads them never sees a chunk's edge. */
export class Frames {
  /** It grows to the frame's size, since a stream may be short and have many channels. */
  private frame: Samples;
  private filled = 0;
  private seen = 0;
  /** Where in the stream the next frame starts. */
  start = 0;

  constructor(
    shape: Shape,
    private readonly size: number,
    /** Frames may overlap or leave gaps, and this may change between them. */
    public hop: number,
  ) {
    this.frame = Samples.zeros(shape, 0);
  }

  /** Each frame that `x` completes. It is valid until the next is asked for. */
  *of(x: Samples): Generator<Samples> {
    this.makeRoom(Math.min(this.size, this.filled + x.length));
    const { frame, size, seen } = this;
    this.seen += x.length;
    for (let at = this.start + this.filled - seen; at < x.length; at = this.start + this.filled - seen) {
      const piece = x.slice(at, at + size - this.filled);
      piece.copyTo(frame, this.filled);
      this.filled += piece.length;
      if (this.filled < size) return;
      yield frame;
      this.filled = Math.max(0, size - this.hop);
      if (this.filled > 0) frame.slice(this.hop).copyTo(frame);
      this.start += this.hop;
    }
  }

  /** The frame that is still unfinished. */
  get rest(): Samples {
    return this.frame.slice(0, this.filled);
  }

  private makeRoom(length: number): void {
    if (length <= this.frame.length) return;
    const { rest } = this;
    this.frame = Samples.zeros(rest, Math.min(this.size, 2 * length));
    rest.copyTo(this.frame);
  }
}
