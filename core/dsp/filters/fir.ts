import type { FirKernel, FirOptions } from '../../kernels/fir.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import { mod } from '../../stream/rational.js';
import type { Samples, Shape } from '../../stream/samples.js';
import type { SeekableFilter } from '../../stream/seekable.js';
import { History } from '../history.js';

export type { FirOptions };

/** y[m] = Σ_r h[r]·xu[mD + o − r] on each channel, where xu is x with U − 1 zeros after each sample. */
export class Fir implements SeekableFilter {
  readonly seekable: SeekableFilter = this;
  readonly depth: number;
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
    this.kernel = workspace.kernels.fir(options, input.width);
    this.depth = this.kernel.depth;
    this.history = new History(input, this.depth, workspace);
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

  fill(x: Samples, start: number, y: Samples): void {
    this.kernel.filter(x, y, this.waitAt(start));
  }

  outputsWithin(inputs: number): number {
    const { interpolation, decimation, offset } = this.options;
    const rest = Math.ceil(((inputs % decimation) * interpolation - offset) / decimation);
    return Math.floor(inputs / decimation) * interpolation + rest;
  }

  recent(): Samples {
    return this.history.recent();
  }

  seek(position: number): void {
    this.wait = this.waitAt(position);
  }

  /** Takes in `x`, and gives the outputs that fall in its first `span` high-rate samples. */
  private advance(x: Samples, span: number): Samples {
    const { interpolation, decimation } = this.options;
    const y = this.output.take(this.outputsIn(span));
    let done = 0;
    this.history.feed(x, (run, start) => {
      const part = y.slice(done, this.outputsIn((start + run.length - this.depth) * interpolation));
      const time = this.wait + done * decimation - start * interpolation;
      if (part.length > 0) this.kernel.filter(run, part, time);
      done += part.length;
    });
    this.wait += y.length * decimation - span;
    return y;
  }

  private outputsIn(span: number): number {
    return Math.max(0, Math.ceil((span - this.wait) / this.options.decimation));
  }

  /** The wait before this input. D inputs give U outputs, so whole periods are left out and the product stays exact. */
  private waitAt(position: number): number {
    const { interpolation, decimation, offset } = this.options;
    return mod(offset - (position % decimation) * interpolation, decimation);
  }
}
