import type { SynthesizerKernel } from '../../kernels/synthesizer.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import { mod } from '../../stream/rational.js';
import type { Samples, Shape } from '../../stream/samples.js';
import type { SeekableFilter } from '../../stream/seekable.js';
import { History } from '../history.js';

export interface SynthesizerOptions {
  readonly paths: number;
  readonly interpolation: number;
  readonly taps: Float64Array;
  /** The k of each input channel, from 0 up to the paths. No two are equal. */
  readonly bins: readonly number[];
  /** Give only the real part, which takes half the filtering. */
  readonly real?: boolean;
  /** The index in the recording of the first output sample, from which the carriers count. */
  readonly position?: number;
}

/** The polyphase transmitter: x[n] = Σ_k exp(+j2πkn/M)·Σ_m s_k[m]·h[n − mU]. */
export class Synthesizer implements SeekableFilter {
  readonly seekable: SeekableFilter = this;
  readonly depth: number;
  private readonly kernel: SynthesizerKernel;
  private readonly output: SampleBuffer;
  /** The kernel remembers its frames only as transformed, which is no use to one with other taps. */
  private readonly history: History;
  private taken = 0;

  constructor(
    private readonly options: SynthesizerOptions,
    private readonly input: Shape,
    private readonly workspace: Workspace,
  ) {
    const outputWidth = options.real ? 1 : 2;
    this.kernel = workspace.kernels.synthesizer({ ...options, inputWidth: input.width, outputWidth });
    this.output = workspace.buffer({ channels: 1, width: outputWidth });
    this.depth = Math.ceil(options.taps.length / options.interpolation) - 1;
    this.history = new History(input, this.depth, workspace);
  }

  process(x: Samples): Samples {
    const y = this.output.take(this.outputsWithin(x.length));
    this.fill(x, this.taken, y);
    this.history.feed(x, () => {});
    this.taken += x.length;
    return y;
  }

  fill(x: Samples, start: number, y: Samples): void {
    const { paths, interpolation, position = 0 } = this.options;
    this.kernel(x, mod(position + (start % paths) * interpolation, paths), y);
  }

  outputsWithin(inputs: number): number {
    return inputs * this.options.interpolation;
  }

  recent(): Samples {
    return this.history.recent();
  }

  seek(position: number): void {
    this.taken = position;
  }

  /** The filter's tail: one sample fewer than there are taps. */
  flush(): Samples {
    const span = this.options.taps.length - 1;
    const zeros = this.workspace.buffer(this.input).zeros(Math.ceil(span / this.options.interpolation));
    return this.process(zeros).slice(0, span);
  }
}
