import type { ArithmeticKernels } from '../../kernels/arithmetic.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Samples, Shape } from '../../stream/samples.js';
import { Synthesizer, type SynthesizerOptions } from './synthesizer.js';

export interface JoinerOptions extends SynthesizerOptions {
  /** For each bin, the input channel that goes there and the angle to turn it by first, in cycles. */
  readonly parts: readonly { readonly position: number; readonly turns: number }[];
}

/** A small synthesizer whose channels are first turned, so that neighbours add in phase where they overlap. */
export class Joiner {
  private readonly kernels: ArithmeticKernels;
  private readonly turned: SampleBuffer;
  private readonly bank: Synthesizer;

  constructor(
    private readonly options: JoinerOptions,
    workspace: Workspace,
  ) {
    const shape: Shape = { channels: options.parts.length, width: 2 };
    this.kernels = workspace.kernels.arithmetic;
    this.turned = workspace.buffer(shape);
    this.bank = new Synthesizer(options, shape, workspace);
  }

  process(x: Samples): Samples {
    const turned = this.turned.take(x.length);
    for (const [c, { position, turns }] of this.options.parts.entries()) {
      const angle = 2 * Math.PI * turns;
      this.kernels.complexTimesComplex(x.channel(position), turned.channel(c), Math.cos(angle), Math.sin(angle));
    }
    return this.bank.process(turned);
  }

  flush(): Samples {
    return this.bank.flush();
  }
}
