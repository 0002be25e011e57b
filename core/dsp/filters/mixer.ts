import type { MixerKernel } from '../../kernels/mixer.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Rational } from '../../stream/rational.js';
import type { Samples, Shape } from '../../stream/samples.js';
import type { SeekableFilter } from '../../stream/seekable.js';

export interface MixerOptions {
  /** The shift of each output channel, in cycles a sample. */
  readonly cycles: readonly Rational[];
  /** The index of the first sample. */
  readonly position: number;
}

/** y_c[n] = x_c[n]·exp(j2π·cycles[c]·(n + position)). An input of one channel feeds every output. */
export class Mixer implements SeekableFilter {
  readonly seekable: SeekableFilter = this;
  readonly depth = 0;
  private readonly kernel: MixerKernel;
  private readonly output: SampleBuffer;
  private taken = 0;

  constructor(
    private readonly options: MixerOptions,
    _input: Shape,
    workspace: Workspace,
  ) {
    this.kernel = workspace.kernels.mixer(options.cycles);
    this.output = workspace.buffer({ channels: options.cycles.length, width: 2 });
  }

  process(x: Samples): Samples {
    const y = this.output.take(x.length);
    this.fill(x, this.taken, y);
    this.taken += x.length;
    return y;
  }

  /** Phase comes from the sample count, so it neither drifts nor depends on where the chunks were cut. */
  fill(x: Samples, start: number, y: Samples): void {
    this.kernel(x, y, this.options.position + start);
  }

  outputsWithin(inputs: number): number {
    return inputs;
  }

  seek(position: number): void {
    this.taken = position;
  }
}
