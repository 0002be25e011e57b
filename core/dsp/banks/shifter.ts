import type { Kernels } from '../../kernels/backend.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import { mod } from '../../stream/rational.js';
import type { Samples, Shape } from '../../stream/samples.js';

export interface ShifterOptions {
  readonly step: number;
  readonly offset: number;
}

/** The circular shift of M paths: u_i[m] = v_((i + m·step + offset) mod M)[m]. */
export class Shifter {
  private readonly kernels: Kernels;
  private readonly output: SampleBuffer;
  private readonly step: number;
  private shift: number;

  constructor({ step, offset }: ShifterOptions, input: Shape, workspace: Workspace) {
    this.kernels = workspace.kernels;
    this.output = workspace.buffer(input);
    this.step = mod(step, input.channels);
    this.shift = mod(offset, input.channels);
  }

  process(x: Samples): Samples {
    const y = this.output.take(x.length);
    this.kernels.rotate(x, this.shift, this.step, y);
    this.shift = (this.shift + x.length * this.step) % x.channels;
    return y;
  }
}
