import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Samples, Shape } from '../../stream/samples.js';

export interface Timing {
  readonly taps: { readonly length: number };
  readonly interpolation: number;
  readonly decimation: number;
  readonly offset: number;
}

/** Keeps the time for a filter whose outputs fall at mD + o, counted at U times the input rate. */
export abstract class Multirate {
  private readonly output: SampleBuffer;
  /** High-rate samples from the next input to the next output. */
  private wait: number;

  constructor(
    private readonly timing: Timing,
    private readonly input: Shape,
    output: Shape,
    private readonly workspace: Workspace,
  ) {
    this.output = workspace.buffer(output);
    this.wait = timing.offset;
  }

  /** Takes in all of `x` and fills `y`, whose first sample falls `wait` high-rate samples after that of `x`. */
  protected abstract filter(x: Samples, y: Samples, wait: number): void;

  process(x: Samples): Samples {
    return this.advance(x, x.length * this.timing.interpolation);
  }

  /** Ends the stream, as if L − 1 zeros followed it at the high rate. */
  flush(): Samples {
    const span = this.timing.taps.length - 1;
    return this.advance(this.workspace.buffer(this.input).zeros(Math.ceil(span / this.timing.interpolation)), span);
  }

  private advance(x: Samples, span: number): Samples {
    const { decimation } = this.timing;
    const y = this.output.take(Math.max(0, Math.ceil((span - this.wait) / decimation)));
    this.filter(x, y, this.wait);
    this.wait += y.length * decimation - span;
    return y;
  }
}
