// What one worker shares with the main thread, besides the kernels' memory: its command buffers and its status.
import { COMMAND_BUFFER_BYTES, CommandBuffer, State } from './command-buffer.js';
import { waitWhile } from './wait.js';

/** With one job running and one waiting, the third covers the time that the main thread spends on a job of its own. */
export const JOBS_EACH = 3;

const Status = { STARTING: 0, OPEN: 1, CLOSED: 2 } as const;
// A cache line each.
const [SIGNAL, STATUS, FIRST_BUFFER] = [0, 64, 128];

export class Mailbox {
  /** For its part of a call that the main thread is waiting on. */
  readonly partBuffer: CommandBuffer;
  /** For jobs, which it does ahead of the main thread. They are posted in turn. */
  readonly jobBuffers: CommandBuffer[];
  /** Counts up at each post, which wakes the worker. */
  private readonly signal: Int32Array;
  private readonly status: Int32Array;
  private turn = 0;

  constructor(readonly memory = new SharedArrayBuffer(FIRST_BUFFER + (1 + JOBS_EACH) * COMMAND_BUFFER_BYTES)) {
    this.signal = new Int32Array(memory, SIGNAL, 1);
    this.status = new Int32Array(memory, STATUS, 1);
    const bufferAt = (i: number) => new CommandBuffer(memory, FIRST_BUFFER + i * COMMAND_BUFFER_BYTES);
    this.partBuffer = bufferAt(0);
    this.jobBuffers = Array.from({ length: JOBS_EACH }, (_, i) => bufferAt(1 + i));
  }

  /** Whether the worker has started, even if it has failed since. */
  get started(): boolean {
    return Atomics.load(this.status, 0) !== Status.STARTING;
  }

  get buffers(): CommandBuffer[] {
    return [this.partBuffer, ...this.jobBuffers];
  }

  post(commands: CommandBuffer): void {
    commands.change(State.IDLE, State.POSTED);
    this.notify();
  }

  close(): void {
    Atomics.store(this.status, 0, Status.CLOSED);
    this.notify();
  }

  fail(): void {
    for (const commands of this.buffers) commands.set(State.FAILED);
    this.close();
  }

  /** The worker's side: does what is posted, until the mailbox is closed. */
  serve(replay: (commands: CommandBuffer) => void): void {
    Atomics.compareExchange(this.status, 0, Status.STARTING, Status.OPEN);
    for (;;) {
      const seen = Atomics.load(this.signal, 0);
      if (Atomics.load(this.status, 0) === Status.CLOSED) return;
      const commands = this.takeNext();
      if (commands) {
        replay(commands);
        commands.set(State.IDLE);
      } else {
        waitWhile(this.signal, seen);
      }
    }
  }

  private takeNext(): CommandBuffer | undefined {
    if (this.partBuffer.change(State.POSTED, State.TAKEN)) return this.partBuffer;
    for (let i = 0; i < JOBS_EACH; i++) {
      const commands = this.jobBuffers[this.turn];
      this.turn = (this.turn + 1) % JOBS_EACH;
      if (commands.change(State.POSTED, State.TAKEN)) return commands;
    }
    return undefined;
  }

  private notify(): void {
    Atomics.add(this.signal, 0, 1);
    Atomics.notify(this.signal, 0);
  }
}
