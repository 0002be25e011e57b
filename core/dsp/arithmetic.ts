import type { ArithmeticKernels } from '../kernels/arithmetic.js';
import type { SampleBuffer, Workspace } from '../memory/workspace.js';
import type { Samples, Shape } from '../stream/samples.js';

type NoOptions = Record<string, never>;

abstract class Arithmetic {
  protected readonly kernels: ArithmeticKernels;
  protected readonly output: SampleBuffer;

  constructor(output: Shape, workspace: Workspace) {
    this.kernels = workspace.kernels.arithmetic;
    this.output = workspace.buffer(output);
  }
}

/** y = x·(re + j·im). The output is real only if both the input and the gain are. */
export class Gain extends Arithmetic {
  constructor(
    private readonly gain: { readonly re: number; readonly im: number },
    { channels, width }: Shape,
    workspace: Workspace,
  ) {
    super({ channels, width: gain.im === 0 ? width : 2 }, workspace);
  }

  process(x: Samples): Samples {
    const { re, im } = this.gain;
    const y = this.output.take(x.length);
    for (let c = 0; c < x.channels; c++) {
      if (im === 0) this.kernels.scale(x.channel(c), y.channel(c), re);
      else if (x.width === 1) this.kernels.realTimesComplex(x.channel(c), y.channel(c), re, im);
      else this.kernels.complexTimesComplex(x.channel(c), y.channel(c), re, im);
    }
    return y;
  }
}

/** y = Re x */
export class RealPart extends Arithmetic {
  constructor(_options: NoOptions, { channels }: Shape, workspace: Workspace) {
    super({ channels, width: 1 }, workspace);
  }

  process(x: Samples): Samples {
    const y = this.output.take(x.length);
    for (let c = 0; c < x.channels; c++) this.kernels.realPart(x.channel(c), y.channel(c));
    return y;
  }
}

/** Adds a bundle's channels into one. */
export class Sum extends Arithmetic {
  constructor(_options: NoOptions, { width }: Shape, workspace: Workspace) {
    super({ channels: 1, width }, workspace);
  }

  process(x: Samples): Samples {
    const y = this.output.take(x.length);
    this.kernels.sum(x, y.channel(0));
    return y;
  }
}

/** Adds inputs of one shape and length, channel by channel. */
export class Adder extends Arithmetic {
  constructor(_options: NoOptions, input: Shape, workspace: Workspace) {
    super(input, workspace);
  }

  process(...xs: Samples[]): Samples {
    const y = this.output.take(xs[0].length);
    for (let c = 0; c < y.channels; c++) {
      const [first, ...others] = xs.map((x) => x.channel(c));
      const total = y.channel(c);
      if (others.length === 0) this.kernels.copy(first, total);
      for (const [i, other] of others.entries()) this.kernels.add(i === 0 ? first : total, other, total);
    }
    return y;
  }
}

/** Output channel j is the input's channel at `positions[j]`. */
export class Selector extends Arithmetic {
  private readonly positions: readonly number[];

  constructor({ positions }: { readonly positions: readonly number[] }, { width }: Shape, workspace: Workspace) {
    super({ channels: positions.length, width }, workspace);
    this.positions = positions;
  }

  process(x: Samples): Samples {
    const y = this.output.take(x.length);
    for (let j = 0; j < y.channels; j++) this.kernels.copy(x.channel(this.positions[j]), y.channel(j));
    return y;
  }
}
