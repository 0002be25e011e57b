import type { Interpolator } from './interpolator.js';
import { append, type SymbolList } from './symbol-clock.js';
import { BLOCK_TICKS } from './timing-loop.js';
import { LOOK_AHEAD } from './timing-window.js';

/** A power of two. */
export const HELD_TICKS = (LOOK_AHEAD + 1) * BLOCK_TICKS;
const MASK = 2 * HELD_TICKS - 1;

const wrapped = (symbols: number) => symbols - Math.round(symbols);

/** Holds back a stream of two ticks a symbol, and takes symbols from it a block at a time, at any timing. */
export class Retimer {
  /** Symbols by which it samples later than the even ticks. */
  moved = 0;
  private readonly ring = new Float32Array(2 * HELD_TICKS);
  private received = 0;
  private last = Infinity;
  /** The oldest tick that is held when the next block is given, and the next symbol's place after it. */
  private origin = BLOCK_TICKS - HELD_TICKS;
  private next = HELD_TICKS - BLOCK_TICKS;

  constructor(
    private readonly interpolator: Interpolator,
    private readonly scratch: Float32Array,
  ) {}

  push(ticks: Float32Array, count: number): void {
    const { ring } = this;
    const at = 2 * (this.received % HELD_TICKS);
    for (let i = 0; i < 2 * count; i++) ring[at + i] = ticks[i];
    this.received += count;
  }

  /** No more ticks will come, and no symbol is to lie past them. */
  end(): void {
    this.last = this.received;
  }

  /**
   * Gives the symbols of the oldest block, and glides to `timing` by its end. As far as that is not `trusted`, it
   * keeps its place in the signal, against which the ticks have slipped by `correction`.
   */
  give(y: SymbolList, timing: number, trusted: number, correction: number): void {
    const { next, origin } = this;
    const margin = this.interpolator.reach + 2;
    const count = Math.max(0, Math.ceil((BLOCK_TICKS + margin - next) / 2));
    const shift = trusted * wrapped(timing - next / 2 + correction) - correction;
    // The even ticks are met exactly, so that they can then be copied.
    const goal = timing === 0 && trusted === 1 ? 2 * Math.round(next / 2 + count) : next + 2 * (count + shift);
    const step = (goal - next) / count;
    if (count > 0) this.read(y, step, Math.min(count, Math.ceil((this.last - origin - next) / step)));
    this.moved += (goal - next) / 2 - count;
    this.next = goal - BLOCK_TICKS;
    this.origin += BLOCK_TICKS;
  }

  private read(y: SymbolList, step: number, count: number): void {
    if (count <= 0) return;
    const { ring, scratch, next, origin } = this;
    const start = 2 * (origin % HELD_TICKS);
    if (step === 2 && Number.isInteger(next)) {
      const { data } = y;
      for (let o = 2 * y.length, i = start + 2 * next, end = o + 2 * count; o < end; o += 2, i += 4) {
        data[o] = ring[i & MASK];
        data[o + 1] = ring[(i + 1) & MASK];
      }
      y.length += count;
      return;
    }
    const known = 2 * (this.received - origin);
    for (let i = 0; i < 4 * BLOCK_TICKS; i++) scratch[i] = i < known ? ring[(start + i) & MASK] : 0;
    append(y, this.interpolator.read(scratch, 0, { fraction: next, step, first: 0, end: count }), count);
  }
}
