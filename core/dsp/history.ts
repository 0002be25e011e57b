import type { ArithmeticKernels } from '../kernels/arithmetic.js';
import type { SampleBuffer, Workspace } from '../memory/workspace.js';
import type { Samples, Shape } from '../stream/samples.js';

/** A chunk this short is copied whole, which costs less than a second call of the kernel. */
const SHORT_CHUNK = 64;

/**
 * The last `depth` samples of a stream, zeros at first. A filter reads straight from each chunk; only the seam,
 * where its window lies across two chunks, is copied.
 */
export class History {
  private readonly kernels: ArithmeticKernels;
  private buffer: SampleBuffer;
  private spare: SampleBuffer;
  private store: Samples;
  /** The history is the `depth` samples of the store before this one. */
  private end: number;

  constructor(
    shape: Shape,
    readonly depth: number,
    workspace: Workspace,
  ) {
    this.kernels = workspace.kernels.arithmetic;
    this.buffer = workspace.buffer(shape);
    this.spare = workspace.buffer(shape);
    this.store = this.buffer.zeros(2 * depth + SHORT_CHUNK);
    this.end = depth;
  }

  /**
   * Hands `x` to `visit` in order, as at most two runs. A run is `depth` earlier samples and then at least one new
   * one, so its sample `depth` is sample `start` of x. It is valid during the visit only.
   * The first run has at least `seam` new samples, if x does: a kernel can so end it on a whole vector of outputs.
   */
  feed(x: Samples, visit: (run: Samples, start: number) => void, seam = 0): void {
    const { depth } = this;
    if (x.length === 0) return;
    const least = Math.max(depth, seam);
    const copied = x.length <= least + SHORT_CHUNK ? x.length : least;
    if (copied > 0) {
      this.append(x.slice(0, copied));
      visit(this.store.slice(this.end - copied - depth, this.end), 0);
    }
    if (copied === x.length) return;
    visit(x.slice(copied - depth), copied);
    this.keep(x.slice(x.length - depth), 0);
  }

  recent(): Samples {
    return this.store.slice(this.end - this.depth, this.end);
  }

  /** The history moves only when the store is full, so tiny chunks cost the same under a long filter. */
  private append(x: Samples): void {
    if (this.end + x.length > this.store.length) {
      const history = this.recent();
      // Two buffers take turns, so that the store can grow while the history is still read from it.
      [this.buffer, this.spare] = [this.spare, this.buffer];
      this.store = this.buffer.take(Math.max(this.store.length, this.depth + x.length));
      this.keep(history, 0);
    }
    this.keep(x, this.end);
  }

  /** A typed array copies shared memory a word at a time, so the kernels do it. */
  private keep(x: Samples, at: number): void {
    this.kernels.copyChannels(x, this.store.slice(at));
    this.end = at + x.length;
  }
}
