import { type DftKernel, type DftOptions, dftKernel } from '../kernels/dft.js';
import type { SampleBuffer, Workspace } from '../kernels/workspace.js';
import type { Samples, Shape } from '../stream/samples.js';

/** An unscaled transform across a bundle's channels at each instant. */
export class Dft {
  private readonly kernel: DftKernel;
  private readonly output: SampleBuffer;

  constructor(options: DftOptions, input: Shape, workspace: Workspace) {
    this.kernel = dftKernel(options, input, workspace);
    this.output = workspace.buffer({ channels: options.bins.length, width: 2 });
  }

  process(x: Samples): Samples {
    const y = this.output.take(x.length);
    this.kernel(x, y);
    return y;
  }
}
