// An operator that delivers late, such as concatMap or delay, has a timer or an inner subscription open while it holds
// chunks. One that drops chunks has not. That tells the two apart, so only the first holds the source back.
import type { Subscription } from 'rxjs';
import { openUnder } from './subscribers.js';

/** So much may be sent before the operators must have caught up. */
const WINDOW = { bytes: 16_777_216, chunks: 128 };
/** Operators that finish nothing for so long are waiting for more input, as groupBy's are, and are given it. */
const PATIENCE_MILLISECONDS = 5000;
const POLL_MILLISECONDS = 1;

/** What the user's operators still hold of one stream. */
export class Backlog {
  /** How many subscriptions each chain of operators has open when it holds nothing. */
  private readonly idle = new Map<Subscription, number>();
  /** The share of the window that is used. */
  private used = 0;
  private timer?: ReturnType<typeof setTimeout>;

  /** `chains` gives the final subscriber of each chain that may be late. */
  constructor(
    private readonly chains: () => Subscription[],
    private readonly wake: () => void,
  ) {}

  get full(): boolean {
    return this.timer !== undefined;
  }

  /** Sends a chunk of this size. */
  send(bytes: number, emit: () => void): void {
    if (this.used === 0) for (const chain of this.chains()) this.idle.set(chain, openUnder(chain).length);
    emit();
    this.used += Math.max(bytes / WINDOW.bytes, 1 / WINDOW.chunks);
    if (this.used >= 1 && !this.full) this.poll([], performance.now());
  }

  close(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private poll(before: readonly Subscription[], since: number): void {
    const busy = this.chains().flatMap((chain) => {
      const open = openUnder(chain);
      return open.length > (this.idle.get(chain) ?? open.length) ? open : [];
    });
    const lastProgress = before.some(({ closed }) => closed) ? performance.now() : since;
    if (busy.length > 0 && performance.now() - lastProgress < PATIENCE_MILLISECONDS) {
      this.timer = setTimeout(() => this.poll(busy, lastProgress), POLL_MILLISECONDS);
      return;
    }
    const wasFull = this.full;
    [this.timer, this.used] = [undefined, 0];
    if (wasFull) this.wake();
  }
}
