import type { ConvertKernels } from '../../kernels/convert.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Samples, Shape } from '../../stream/samples.js';
import { Framer } from '../framer.js';

export interface CommutatorOptions {
  readonly ports: number;
  readonly offset: number;
}

/** Deals one stream out to D ports: y_p[m] = x[mD + offset − p]. */
export class Commutator {
  private readonly framer: Framer;

  constructor({ ports, offset }: CommutatorOptions, input: Shape, workspace: Workspace) {
    const output = { channels: ports, width: input.width };
    const { commutate } = workspace.kernels;
    this.framer = new Framer({ window: ports, hop: ports, offset }, commutate, { input, output }, workspace);
  }

  process(x: Samples): Samples {
    return this.framer.process(x);
  }
}

/** Collects U ports into one stream: x[mU + p] = y_p[m]. */
export class OutputCommutator {
  private readonly kernels: ConvertKernels;
  private readonly output: SampleBuffer;

  constructor({ width }: Shape, workspace: Workspace) {
    this.kernels = workspace.kernels.convert;
    this.output = workspace.buffer({ channels: 1, width });
  }

  process(x: Samples): Samples {
    const y = this.output.take(x.length * x.channels);
    this.kernels.interleave(x, y.channel(0));
    return y;
  }
}
