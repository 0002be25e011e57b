import type { SampleBuffer, Workspace } from '../memory/workspace.js';
import type { Samples, Shape } from '../stream/samples.js';
import type { SeekableFilter } from '../stream/seekable.js';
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

/** Fills `y` with consecutive frames. The first ends on sample `newest` of `x`, which is sample `n` of the stream. */
export type FrameKernel = (x: Samples, newest: number, y: Samples, n: number) => void;

/** Makes an output sample from a window of the input at every hop, wherever the chunks were cut. */
export class Framer implements SeekableFilter {
  readonly depth: number;
  private readonly history: History;
  private readonly output: SampleBuffer;
  private position = 0;

  constructor(
    private readonly framing: Framing,
    private readonly kernel: FrameKernel,
    { input, output }: { input: Shape; output: Shape },
    workspace: Workspace,
  ) {
    this.depth = framing.window - 1;
    this.history = new History(input, this.depth, workspace);
    this.output = workspace.buffer(output);
  }

  process(x: Samples): Samples {
    const { position, depth } = this;
    const first = this.outputsWithin(position);
    const framesWithin = (samples: number) => this.outputsWithin(position + samples) - first;
    const y = this.output.take(framesWithin(x.length));
    const seamFrames = Math.ceil(framesWithin(depth) / SEAM_FRAMES) * SEAM_FRAMES;
    const visit = (run: Samples, start: number) => {
      const [from, to] = [framesWithin(start), framesWithin(start + run.length - depth)];
      if (to > from) this.fill(run, position + start, y.slice(from, to));
    };
    this.history.feed(x, visit, this.endOf(first + seamFrames - 1) + 1 - position);
    this.position += x.length;
    return y;
  }

  fill(x: Samples, start: number, y: Samples): void {
    const n = this.endOf(this.outputsWithin(start));
    this.kernel(x, this.depth + n - start, y, n);
  }

  outputsWithin(inputs: number): number {
    return Math.max(0, Math.ceil((inputs - this.framing.offset) / this.framing.hop));
  }

  recent(): Samples {
    return this.history.recent();
  }

  seek(position: number): void {
    this.position = position;
  }

  private endOf(frame: number): number {
    return this.framing.offset + frame * this.framing.hop;
  }
}
