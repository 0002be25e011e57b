// A worker thread, as the main thread sees it.
import { PhasebankError } from '../errors.js';
import { type Callee, type Desk, State } from './command-buffer.js';
import type { Office } from './mailbox.js';

/** A thread, as the host provides it. */
export interface Hand {
  readonly office: Office;
  /** Tells it the next callee. */
  teach(callee: Callee): void;
  /** Why it failed, if it said. */
  lastWords(): string | undefined;
  stop(): void;
}

/** Counted in short waits, so that time spent suspended does not count against a worker. */
const WAIT_MILLISECONDS = 100;
const MOST_WAITS = 1200;

/** How far a worker's share moves after each part, and how far it may be from the main thread's. */
const SHARE = { step: 1.004, most: 4 };

export class Worker {
  readonly office: Office;
  /** The size of its parts, as a multiple of the main thread's. */
  share = 1;

  constructor(
    readonly hand: Hand,
    /** Picks its scratch memory. The main thread's is 0. */
    readonly seat: number,
  ) {
    this.office = hand.office;
  }

  /** Cores differ in speed. A worker that is done before the main thread gets more next time, and a late one less. */
  rebalance(): void {
    const share = this.office.partDesk.state === State.IDLE ? this.share * SHARE.step : this.share / SHARE.step;
    this.share = Math.min(SHARE.most, Math.max(1 / SHARE.most, share));
  }

  /** Waits for the calls that it has taken from this desk. */
  finish(desk: Desk): void {
    this.settle(desk);
    if (desk.state === State.IDLE) return;
    throw new PhasebankError(`a worker thread failed: ${this.hand.lastWords() ?? 'it stopped answering'}`, {
      hint: 'To run without workers, add --threads 1.',
    });
  }

  /** Takes back what is posted, or waits for it to end: no worker may still write when memory is handed back. */
  cancel(desk: Desk): void {
    if (!desk.change(State.POSTED, State.IDLE)) this.settle(desk);
  }

  dismiss(): void {
    this.office.close();
    for (const desk of this.office.desks) this.cancel(desk);
    this.hand.stop();
  }

  private settle(desk: Desk): void {
    for (let waits = 0; desk.state === State.TAKEN; ) {
      if (!desk.waitWhileTaken(WAIT_MILLISECONDS) && ++waits > MOST_WAITS) this.office.fail();
    }
  }
}
