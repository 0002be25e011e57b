import type { Interpolator } from './interpolator.js';
import { TimingDetector } from './timing-detector.js';
import { TIMING_BLOCK, type TimingLoop } from './timing-loop.js';

/** Where symbols lie in a stream, in samples. */
export interface SymbolGrid {
  readonly first: number;
  readonly period: number;
}

/** Says when to sample one channel. */
export interface SymbolClock {
  /** The next instant is `fraction` after sample `whole`. Kept apart, they stay precise however long the stream. */
  readonly whole: number;
  readonly fraction: number;
  /** Takes the value at that instant and moves on. True if the value is a symbol. */
  tick(value: Interpolator): boolean;
}

/** Ticks on the grid. */
export class FixedClock implements SymbolClock {
  whole = 0;
  fraction = 0;

  constructor(protected readonly grid: SymbolGrid) {
    this.advance(grid.first);
  }

  tick(_: Interpolator): boolean {
    this.advance(this.grid.period);
    return true;
  }

  protected advance(samples: number): void {
    const position = this.fraction + samples;
    this.whole += Math.floor(position);
    this.fraction = position - Math.floor(position);
  }
}

/** Starts on the grid, ticks twice a symbol, and is steered to the signal's own timing. */
export class RecoveredClock extends FixedClock {
  /** Symbols by which it has moved from the grid. */
  timing = 0;
  private readonly detector = new TimingDetector();
  private ticks = 0;

  constructor(
    grid: SymbolGrid,
    readonly loop: TimingLoop,
  ) {
    super(grid);
  }

  override tick({ re, im }: Interpolator): boolean {
    this.detector.push(re, im);
    this.ticks = (this.ticks + 1) % (2 * TIMING_BLOCK);
    const shift = this.loop.drift / 2 + (this.ticks === 0 ? this.loop.correct([this.detector]) : 0);
    this.timing += shift;
    this.advance((0.5 + shift) * this.grid.period);
    return this.ticks % 2 === 1;
  }
}
