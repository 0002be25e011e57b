import type { SampleBuffer, Workspace } from '../kernels/workspace.js';
import type { Samples, Shape } from '../stream/samples.js';
import { History } from './history.js';

/** The seam is cut at a multiple of this many frames, so that a kernel has no idle lanes there. */
const SEAM_FRAMES = 8;

export interface Framing {
  /** Samples that a frame reads. */
  readonly window: number;
  /** Samples from one frame to the next. */
  readonly hop: number;
  /** The sample on which the first frame ends. */
  readonly offset: number;
}

/** Fills `y` with consecutive frames, of which the first ends on sample `newest` of `x`. */
export type FrameKernel = (x: Samples, newest: number, y: Samples) => void;

/** Makes an output sample from a window of the input at every hop, wherever the chunks were cut. */
export class Framer {
  private readonly history: History;
  private readonly output: SampleBuffer;
  private readonly hop: number;
  /** The sample of the next chunk on which a frame ends. */
  private next: number;

  constructor({ window, hop, offset }: Framing, input: Shape, output: Shape, workspace: Workspace) {
    this.history = new History(input, window - 1, workspace);
    this.output = workspace.buffer(output);
    this.hop = hop;
    this.next = offset;
  }

  process(x: Samples, kernel: FrameKernel): Samples {
    const { hop, next, history } = this;
    const y = this.output.take(this.framesWithin(x.length));
    const seamFrames = Math.ceil(this.framesWithin(history.depth) / SEAM_FRAMES) * SEAM_FRAMES;
    const visit = (run: Samples, start: number) => {
      const from = this.framesWithin(start);
      const to = this.framesWithin(start + run.length - history.depth);
      if (to > from) kernel(run, history.depth + next + from * hop - start, y.slice(from, to));
    };
    history.feed(x, visit, next + (seamFrames - 1) * hop + 1);
    this.next += y.length * hop - x.length;
    return y;
  }

  private framesWithin(samples: number): number {
    return Math.max(0, Math.ceil((samples - this.next) / this.hop));
  }
}
