import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Samples, Shape } from '../../stream/samples.js';

export interface LookAheadOptions {
  /** Samples that are seen together, and the first so many of them that then give their output. */
  readonly window: number;
  readonly hop: number;
  /** Samples of context on each side of the window. Past the ends of the stream they are zeros. */
  readonly margin: number;
  /** Outputs for each sample. */
  readonly ratio: number;
  /** Fills `y` for channel c. `x` is the window with its margins; at the end, fewer of its samples are `known`. */
  work(c: number, x: Float32Array, known: number, y: Float32Array): void;
}

/** Slides a window along each channel, so that a loop can study what is coming, the same for any chunk size. */
export class LookAhead {
  private readonly held: Samples;
  private readonly output: SampleBuffer;
  private filled: number;

  constructor(
    private readonly options: LookAheadOptions,
    shape: Shape,
    workspace: Workspace,
  ) {
    this.filled = options.margin;
    this.held = workspace.buffer(shape).zeros(options.window + 2 * options.margin);
    this.output = workspace.buffer(shape);
  }

  process(x: Samples): Samples {
    const { held } = this;
    const { hop, ratio } = this.options;
    const hops = Math.max(0, Math.floor((this.filled + x.length - held.length) / hop) + 1);
    const y = this.output.take(hops * hop * ratio);
    for (let taken = 0, given = 0; taken < x.length; given += hop * ratio) {
      const part = x.slice(taken, taken + held.length - this.filled);
      part.copyTo(held, this.filled);
      taken += part.length;
      this.filled += part.length;
      if (this.filled === held.length) this.step(y.slice(given, given + hop * ratio));
    }
    return y;
  }

  flush(): Samples {
    const { held } = this;
    const { hop, margin, ratio } = this.options;
    const y = this.output.take((this.filled - margin) * ratio);
    for (let given = 0; given < y.length; given += hop * ratio) {
      for (let c = 0; c < y.channels; c++) held.channel(c).fill(0, held.width * this.filled);
      this.step(y.slice(given, given + hop * ratio));
    }
    return y;
  }

  private step(y: Samples): void {
    const { window, hop, margin, work } = this.options;
    for (let c = 0; c < y.channels; c++) {
      const x = this.held.channel(c);
      work(c, x, Math.min(window, this.filled - margin), y.channel(c));
      x.copyWithin(0, this.held.width * hop);
    }
    this.filled -= hop;
  }
}
