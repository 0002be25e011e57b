// A worker thread, as the main thread sees it.
import { PhasebankError } from '../errors.js';
import { type Callee, type CommandBuffer, State } from './command-buffer.js';
import type { Mailbox } from './mailbox.js';

/** A thread, as the host provides it. */
export interface WorkerHandle {
  readonly mailbox: Mailbox;
  /** Sends it the next function that calls may name. */
  register(callee: Callee): void;
  /** Why it failed, if it said. */
  failure(): string | undefined;
  stop(): void;
}

/** Counted in short waits, so that time spent suspended does not count against a worker. */
const WAIT_MILLISECONDS = 100;
const MOST_WAITS = 1200;

/** How far a worker's share moves after each part, and how far it may be from the main thread's. */
const SHARE = { step: 1.004, most: 4 };

export class Worker {
  readonly mailbox: Mailbox;
  /** The size of its parts, as a multiple of the main thread's. */
  share = 1;

  constructor(
    readonly handle: WorkerHandle,
    /** Picks its scratch memory. The main thread's is 0. */
    readonly thread: number,
  ) {
    this.mailbox = handle.mailbox;
  }

  /** Cores differ in speed. A worker that is done before the main thread gets more next time, and a late one less. */
  rebalance(): void {
    const share = this.mailbox.partBuffer.state === State.IDLE ? this.share * SHARE.step : this.share / SHARE.step;
    this.share = Math.min(SHARE.most, Math.max(1 / SHARE.most, share));
  }

  /** Waits for the calls that it has taken from this buffer. */
  finish(commands: CommandBuffer): void {
    this.settle(commands);
    if (commands.state === State.IDLE) return;
    throw new PhasebankError(`a worker thread failed: ${this.handle.failure() ?? 'it stopped answering'}`, {
      hint: 'To run without workers, add --threads 1.',
    });
  }

  /** Takes back what is posted, or waits for it to end: no worker may still write when memory is handed back. */
  cancel(commands: CommandBuffer): void {
    if (!commands.change(State.POSTED, State.IDLE)) this.settle(commands);
  }

  stop(): void {
    this.mailbox.close();
    for (const commands of this.mailbox.buffers) this.cancel(commands);
    this.handle.stop();
  }

  private settle(commands: CommandBuffer): void {
    for (let waits = 0; commands.state === State.TAKEN; ) {
      if (!commands.waitWhileTaken(WAIT_MILLISECONDS) && ++waits > MOST_WAITS) this.mailbox.fail();
    }
  }
}
