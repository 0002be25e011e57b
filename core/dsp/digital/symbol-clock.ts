import { type Interpolator, MOST_VALUES } from './interpolator.js';

/** Where symbols lie in a stream, in samples. */
export interface SymbolGrid {
  readonly first: number;
  readonly period: number;
}

/** Complex symbols, as a clock appends them. */
export interface SymbolList {
  readonly data: Float32Array;
  length: number;
}

/** Samples one channel. It ticks evenly through each block of ticks, and may change its step between blocks. */
export abstract class SymbolClock {
  /** The block starts `fraction` after sample `whole`. Kept apart, they stay precise however long the stream. */
  private whole: number;
  private fraction: number;
  /** The ticks made of this block. */
  protected ticks = 0;

  constructor(
    first: number,
    private step: number,
    private readonly blockTicks: number,
    private readonly interpolator: Interpolator,
  ) {
    this.whole = Math.floor(first);
    this.fraction = first - this.whole;
  }

  /** Ticks as far as `x` reaches. It begins at sample `origin` of the stream. */
  sample(x: Float32Array, origin: number, y: SymbolList): void {
    const { interpolator, blockTicks } = this;
    for (;;) {
      const { whole, fraction, step, ticks: first } = this;
      const room = origin + x.length / 2 - interpolator.reach - whole;
      let end = first;
      if (fraction + (blockTicks - 1) * step < room) end = blockTicks;
      else while (fraction + end * step < room) end++;
      if (end === first) return;
      this.take(interpolator.read(x, whole - origin, { fraction, step, first, end }), end - first, y);
      this.ticks = end % blockTicks;
      if (end < blockTicks) return;
      const position = fraction + blockTicks * step;
      this.whole += Math.floor(position);
      this.fraction = position - Math.floor(position);
      this.step = this.nextStep(y);
    }
  }

  /** Gives the symbols that it has held back. */
  flush(_: SymbolList): void {}

  protected abstract take(values: Float32Array, count: number, y: SymbolList): void;

  /** Ends a block, and gives the samples from tick to tick in the next. */
  protected abstract nextStep(y: SymbolList): number;
}

export function append(y: SymbolList, values: Float32Array, count: number): void {
  for (let i = 0, o = 2 * y.length; i < 2 * count; i++) y.data[o + i] = values[i];
  y.length += count;
}

/** Ticks on the grid. */
export class FixedClock extends SymbolClock {
  constructor(
    private readonly grid: SymbolGrid,
    interpolator: Interpolator,
  ) {
    super(grid.first, grid.period, MOST_VALUES, interpolator);
  }

  protected take(values: Float32Array, count: number, y: SymbolList): void {
    append(y, values, count);
  }

  protected nextStep(): number {
    return this.grid.period;
  }
}
