import { Samples, type Shape } from '../stream/samples.js';

/** Cuts a stream into frames of one size, `hop` samples apart, so that what reads them never sees a chunk's edge. */
export class Frames {
  private readonly frame: Samples;
  private filled = 0;
  /** Where in the stream the next frame starts. */
  start = 0;

  constructor(
    shape: Shape,
    size: number,
    private readonly hop: number,
  ) {
    this.frame = Samples.zeros(shape, size);
  }

  /** Each frame that `x` completes. It is valid until the next is asked for. */
  *of(x: Samples): Generator<Samples> {
    const { frame, hop } = this;
    for (let at = 0; at < x.length; ) {
      const piece = x.slice(at, at + frame.length - this.filled);
      piece.copyTo(frame, this.filled);
      at += piece.length;
      this.filled += piece.length;
      if (this.filled < frame.length) return;
      yield frame;
      frame.slice(hop).copyTo(frame);
      this.filled -= hop;
      this.start += hop;
    }
  }

  /** The frame that is still unfinished. */
  get rest(): Samples {
    return this.frame.slice(0, this.filled);
  }
}
