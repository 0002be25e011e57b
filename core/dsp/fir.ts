import { type FirKernel, type FirOptions, firKernel } from '../kernels/fir.js';
import type { SampleBuffer, Workspace } from '../kernels/workspace.js';
import type { Samples, Shape } from '../stream/samples.js';
import { History } from './history.js';

export type { FirOptions };

/** y[m] = Σ_r h[r]·xu[mD + o − r] on each channel, where xu is x with U − 1 zeros after each sample. */
export class Fir {
  private readonly kernel: FirKernel;
  private readonly history: History;
  private readonly output: SampleBuffer;
  /** High-rate samples from the next input to the next output. */
  private wait: number;

  constructor(
    private readonly options: FirOptions,
    private readonly input: Shape,
    private readonly workspace: Workspace,
  ) {
    this.kernel = firKernel(options, input.width, workspace);
    this.history = new History(input, this.kernel.depth, workspace);
    this.output = workspace.buffer(input);
    this.wait = options.offset;
  }

  process(x: Samples): Samples {
    return this.advance(x, x.length * this.options.interpolation);
  }

  /** Ends the stream, as if L − 1 zeros followed it at the high rate. */
  flush(): Samples {
    const span = this.options.taps.length - 1;
    const zeros = this.workspace.buffer(this.input).zeros(Math.ceil(span / this.options.interpolation));
    return this.advance(zeros, span);
  }

  /** Takes in `x`, and gives the outputs that fall in its first `span` high-rate samples. */
  private advance(x: Samples, span: number): Samples {
    const { interpolation, decimation } = this.options;
    const y = this.output.take(this.outputsWithin(span));
    let done = 0;
    this.history.feed(x, (run, start) => {
      const part = y.slice(done, this.outputsWithin((start + run.length - this.kernel.depth) * interpolation));
      const time = this.wait + done * decimation - start * interpolation;
      if (part.length > 0) this.kernel.filter(run, part, time);
      done += part.length;
    });
    this.wait += y.length * decimation - span;
    return y;
  }

  private outputsWithin(span: number): number {
    return Math.max(0, Math.ceil((span - this.wait) / this.options.decimation));
  }
}
