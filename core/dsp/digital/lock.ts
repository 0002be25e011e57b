/** Whether a loop holds its signal, since when, and for how long it has. */
export class Lock {
  held = false;
  /** The symbol at which it first locked. */
  first?: number;
  /** Whether its input ever held a NaN or an infinity. */
  spoiled = false;
  symbols = 0;
  /** The symbols that it gave while locked. */
  good = 0;

  /** The verdict on some more symbols. Left out, as for silence, the last one stands. */
  record(symbols: number, held?: boolean, good = held ? symbols : 0): void {
    this.symbols += symbols;
    this.good += good;
    this.held = held ?? this.held;
    if (held || good > 0) this.first ??= this.symbols;
  }
}
