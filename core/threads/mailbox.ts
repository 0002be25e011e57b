// All that one worker shares with the main thread, but for the kernels' memory.
import { DESK_BYTES, Desk, State } from './command-buffer.js';
import { waitWhile } from './watch.js';

/** With one job in hand and one waiting, the third covers the time that the main thread spends on a job of its own. */
export const JOBS_EACH = 3;

const Status = { STARTING: 0, OPEN: 1, CLOSED: 2 } as const;
// A cache line each.
const [BELL, STATUS, FIRST_DESK] = [0, 64, 128];

export class Office {
  /** For its part of a call that the main thread is waiting on. */
  readonly partDesk: Desk;
  /** For jobs, which it does ahead of the main thread. They are posted in turn. */
  readonly jobDesks: Desk[];
  private readonly bell: Int32Array;
  private readonly status: Int32Array;
  private turn = 0;

  constructor(readonly buffer = new SharedArrayBuffer(FIRST_DESK + (1 + JOBS_EACH) * DESK_BYTES)) {
    this.bell = new Int32Array(buffer, BELL, 1);
    this.status = new Int32Array(buffer, STATUS, 1);
    const deskAt = (i: number) => new Desk(buffer, FIRST_DESK + i * DESK_BYTES);
    this.partDesk = deskAt(0);
    this.jobDesks = Array.from({ length: JOBS_EACH }, (_, i) => deskAt(1 + i));
  }

  /** Whether the worker has come, even if it has failed since. */
  get started(): boolean {
    return Atomics.load(this.status, 0) !== Status.STARTING;
  }

  get desks(): Desk[] {
    return [this.partDesk, ...this.jobDesks];
  }

  post(desk: Desk): void {
    desk.change(State.IDLE, State.POSTED);
    this.ring();
  }

  close(): void {
    Atomics.store(this.status, 0, Status.CLOSED);
    this.ring();
  }

  fail(): void {
    for (const desk of this.desks) desk.set(State.FAILED);
    this.close();
  }

  /** The worker's side: does what is posted, until the office is closed. */
  serve(perform: (desk: Desk) => void): void {
    Atomics.compareExchange(this.status, 0, Status.STARTING, Status.OPEN);
    for (;;) {
      const rings = Atomics.load(this.bell, 0);
      if (Atomics.load(this.status, 0) === Status.CLOSED) return;
      const desk = this.takeNext();
      if (desk) {
        perform(desk);
        desk.set(State.IDLE);
      } else {
        waitWhile(this.bell, rings);
      }
    }
  }

  private takeNext(): Desk | undefined {
    if (this.partDesk.change(State.POSTED, State.TAKEN)) return this.partDesk;
    for (let i = 0; i < JOBS_EACH; i++) {
      const desk = this.jobDesks[this.turn];
      this.turn = (this.turn + 1) % JOBS_EACH;
      if (desk.change(State.POSTED, State.TAKEN)) return desk;
    }
    return undefined;
  }

  private ring(): void {
    Atomics.add(this.bell, 0, 1);
    Atomics.notify(this.bell, 0);
  }
}
