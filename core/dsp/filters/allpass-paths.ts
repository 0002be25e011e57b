import type { AllpassKernel, AllpassOptions } from '../../kernels/allpass.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Samples, Shape } from '../../stream/samples.js';
import { Sum } from '../arithmetic.js';
import { Commutator } from '../banks/commutator.js';

/** From the D ports of a commutator to M all-pass paths: v_r is x[mD + offset − r] through A_r(z^(M/D)) / M. */
export class AllpassPaths {
  private readonly kernel: AllpassKernel;
  private readonly output: SampleBuffer;

  constructor(options: AllpassOptions, ports: Shape, workspace: Workspace) {
    this.kernel = workspace.kernels.allpass(options, ports);
    this.output = workspace.buffer({ channels: options.paths.length, width: ports.width });
  }

  process(x: Samples): Samples {
    const y = this.output.take(x.length);
    this.kernel(x, y);
    return y;
  }
}

export interface AllpassLowpassOptions extends AllpassOptions {
  readonly decimation: number;
  readonly offset: number;
}

/** The sum of the paths: one stream through H(z) = (1/M)·Σ z^−r·A_r(z^M), decimated. */
export class AllpassLowpass {
  private readonly commutator: Commutator;
  private readonly paths: AllpassPaths;
  private readonly sum: Sum;

  constructor({ paths, copies, decimation, offset }: AllpassLowpassOptions, input: Shape, workspace: Workspace) {
    this.commutator = new Commutator({ ports: decimation, offset }, input, workspace);
    this.paths = new AllpassPaths({ paths, copies }, { channels: decimation, width: input.width }, workspace);
    this.sum = new Sum({}, { channels: paths.length, width: input.width }, workspace);
  }

  process(x: Samples): Samples {
    return this.sum.process(this.paths.process(this.commutator.process(x)));
  }
}
