import { pathKernels } from '../kernels/paths.js';
import type { Workspace } from '../kernels/workspace.js';
import type { Samples, Shape } from '../stream/samples.js';
import { type FrameKernel, Framer } from './framer.js';

export interface CommutatorOptions {
  readonly ports: number;
  readonly offset: number;
}

/** Deals one stream out to D ports: y_p[m] = x[mD + offset − p]. */
export class Commutator {
  private readonly framer: Framer;
  private readonly kernel: FrameKernel;

  constructor({ ports, offset }: CommutatorOptions, input: Shape, workspace: Workspace) {
    const output = { channels: ports, width: input.width };
    this.framer = new Framer({ window: ports, hop: ports, offset }, input, output, workspace);
    this.kernel = pathKernels(workspace).commutate;
  }

  process(x: Samples): Samples {
    return this.framer.process(x, this.kernel);
  }
}
