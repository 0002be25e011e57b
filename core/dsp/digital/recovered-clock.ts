import type { Interpolator } from './interpolator.js';
import { Lock } from './lock.js';
import { Retimer } from './retimer.js';
import { SymbolClock, type SymbolGrid, type SymbolList } from './symbol-clock.js';
import { TimingDetector } from './timing-detector.js';
import { BLOCK_TICKS, TIMING_BLOCK, type TimingLoop } from './timing-loop.js';
import { LOOK_AHEAD, TimingWindow } from './timing-window.js';

/** Coherences of the line: one that noise does not reach, and how far under the usual one a signal is lost and is back. */
const COHERENCE = { sure: 0.75, fall: 0.4, back: 0.25, blocks: 16 };
/** A settled loop is overruled when the line is stronger by this much at another timing. */
const OVERRULING = 0.2;
/** A line less coherent than this moves the timing only in part. */
const TRUSTED = 0.35;

/**
 * Starts on the grid, ticks twice a symbol, and is steered to the signal's own timing by a loop. A loop is exact but
 * slow, so the ticks are held back. Until it has settled, symbols are taken from between them, at the timing that
 * the blocks before and after show.
 */
export class RecoveredClock extends SymbolClock {
  readonly lock = new Lock();
  private readonly detector = new TimingDetector();
  private readonly window = new TimingWindow();
  private readonly retimer: Retimer;
  /** Symbols by which the ticks have moved from the grid. */
  private moved = 0;
  /** The loop's correction, which is spread over this block. */
  private correction = 0;
  private usualCoherence = 0;
  /** Blocks since the loop was last settled. */
  private unsettled = Infinity;

  /** `scratch` has room for the ticks that are held back, where the kernels can read it. */
  constructor(
    private readonly grid: SymbolGrid,
    readonly loop: TimingLoop,
    interpolator: Interpolator,
    scratch: Float32Array,
  ) {
    super(grid.first, grid.period / 2, BLOCK_TICKS, interpolator);
    this.retimer = new Retimer(interpolator, scratch);
  }

  /** Symbols by which the output has moved from the grid. */
  get timing(): number {
    return this.moved + this.retimer.moved;
  }

  override flush(y: SymbolList): void {
    this.retimer.end();
    for (let block = 0; block <= LOOK_AHEAD + 1; block++) {
      this.window.push(this.detector, block === 0 ? this.correction : 0);
      this.detector.clear();
      this.retime(y);
    }
  }

  protected take(values: Float32Array, count: number): void {
    this.detector.push(values, 0, count);
    this.retimer.push(values, count);
  }

  protected nextStep(y: SymbolList): number {
    const { loop, detector } = this;
    this.window.push(detector, this.correction);
    this.moved += this.correction + loop.drift * TIMING_BLOCK;
    this.correction = loop.correct([detector], -this.correction / 2);
    this.judge();
    this.retime(y);
    return ((1 + loop.drift + this.correction / TIMING_BLOCK) * this.grid.period) / 2;
  }

  private retime(y: SymbolList): void {
    const { coherence, timing, correction } = this.window;
    const overruled = coherence * (1 - Math.cos(2 * Math.PI * timing)) > OVERRULING;
    this.unsettled = this.loop.settled ? 0 : this.unsettled + 1;
    if (this.unsettled <= LOOK_AHEAD + 1 && !overruled) this.retimer.give(y, 0, 1, 0);
    else this.retimer.give(y, timing, Math.min(1, (coherence / TRUSTED) ** 2), correction);
  }

  private judge(): void {
    const { coherence, heard } = this.window;
    const { held, spoiled } = this.loop.lock;
    this.lock.spoiled = spoiled;
    const fall = this.lock.held ? COHERENCE.fall : COHERENCE.back;
    const good = coherence > COHERENCE.sure || (held && coherence > this.usualCoherence - fall);
    if (heard && good) this.usualCoherence += (coherence - this.usualCoherence) / COHERENCE.blocks;
    else if (!held) this.usualCoherence = 0;
    this.lock.record(TIMING_BLOCK, heard ? good : undefined);
  }
}
