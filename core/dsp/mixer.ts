import { type MixerKernel, mixerKernel } from '../kernels/mixer.js';
import type { SampleBuffer, Workspace } from '../kernels/workspace.js';
import type { Rational } from '../stream/rational.js';
import type { Samples, Shape } from '../stream/samples.js';

export interface MixerOptions {
  /** The shift of each output channel, in cycles a sample. */
  readonly cycles: readonly Rational[];
  /** The index of the first sample. */
  readonly position: number;
}

/** y_c[n] = x_c[n]·exp(j2π·cycles[c]·(n + position)). An input of one channel feeds every output. */
export class Mixer {
  private readonly kernel: MixerKernel;
  private readonly output: SampleBuffer;
  private position: number;

  constructor({ cycles, position }: MixerOptions, _input: Shape, workspace: Workspace) {
    this.kernel = mixerKernel(cycles, workspace);
    this.output = workspace.buffer({ channels: cycles.length, width: 2 });
    this.position = position;
  }

  process(x: Samples): Samples {
    const y = this.output.take(x.length);
    this.kernel(x, y, this.position);
    // Phase comes from the sample count, so it neither drifts nor depends on where the chunks were cut.
    this.position += x.length;
    return y;
  }
}
