/** Whether a loop holds its signal, and since when. */
export class Lock {
  held = false;
  /** The symbol at which it first locked. */
  first?: number;
  /** Whether its input ever held a NaN or an infinity. */
  spoiled = false;
  symbols = 0;

  /** The verdict on some more symbols. Left out, as for silence, the last one stands. */
  record(symbols: number, held = this.held): void {
    this.symbols += symbols;
    this.held = held;
    if (held) this.first ??= this.symbols;
  }
}
