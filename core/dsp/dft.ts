import type { ArithmeticKernels } from '../kernels/arithmetic.js';
import type { DftKernel, DftOptions } from '../kernels/dft.js';
import type { SampleBuffer, Workspace } from '../memory/workspace.js';
import type { Samples, Shape } from '../stream/samples.js';

/** An unscaled transform across a bundle's channels at each instant. */
export class Dft {
  private readonly kernel: DftKernel;
  private readonly output: SampleBuffer;

  constructor(options: DftOptions, input: Shape, workspace: Workspace) {
    this.kernel = workspace.kernels.dft(options, input);
    this.output = workspace.buffer({ channels: options.bins.length, width: 2 });
  }

  process(x: Samples): Samples {
    const y = this.output.take(x.length);
    this.kernel(x, y);
    return y;
  }
}

/** A transmitter's transform: channel c goes in at bin `bins[c]` of `size`, and the other bins are zero. */
export class PlacedDft {
  private readonly kernels: ArithmeticKernels;
  private readonly spectrum: SampleBuffer;
  private readonly dft: Dft;

  constructor(
    private readonly options: DftOptions & { readonly size: number },
    { width }: Shape,
    workspace: Workspace,
  ) {
    const { direction, size } = options;
    const shape = { channels: size, width };
    this.kernels = workspace.kernels.arithmetic;
    this.spectrum = workspace.buffer(shape);
    this.dft = new Dft({ direction, bins: Array.from({ length: size }, (_, i) => i) }, shape, workspace);
  }

  process(x: Samples): Samples {
    const spectrum = this.spectrum.zeros(x.length);
    for (const [c, k] of this.options.bins.entries()) this.kernels.copy(x.channel(c), spectrum.channel(k));
    return this.dft.process(spectrum);
  }
}
