import { type CommandBuffer, State } from './command-buffer.js';
import { JOBS_EACH } from './mailbox.js';
import type { ThreadPool } from './thread-pool.js';
import type { Worker } from './worker.js';

/**
 * The job that starts at `position`, through shared kernels. What it gives lies in the memory of its `slot`, which no
 * other job has until this one has been used. Undefined if it cannot be done as a job.
 */
export type Work<T> = (position: number, slot: number) => T | undefined;

interface Job<T> {
  readonly position: number;
  readonly slot: number;
  product: T | undefined;
  /** Absent once the main thread has done it. */
  posted?: { readonly worker: Worker; readonly commands: CommandBuffer };
}

/**
 * Jobs on the stretches of a range, done ahead on all threads and given out in order. The workers always have some
 * posted, and the main thread does one whenever the next in order is not ready, so no thread waits for another.
 */
export class JobQueue<T> {
  private readonly queue: Job<T>[] = [];
  /** The command buffer that each thread's next job goes to. */
  private readonly turns: number[] = [];
  private next = 0;

  constructor(
    private readonly pool: ThreadPool,
    private readonly range: { readonly end: number; readonly step: number },
    private readonly work: Work<T>,
  ) {}

  /** What this job gave, valid until the next call. It must follow the last one taken, unless `clear` came between. */
  take(position: number): T | undefined {
    const { queue } = this;
    if (queue.length === 0) this.next = position;
    do this.distribute();
    while (!this.firstIsDone() && (this.workAhead() || this.takeBack()));
    const [{ product, posted }] = queue.splice(0, 1);
    posted?.worker.finish(posted.commands);
    return posted?.commands.aborted ? undefined : product;
  }

  /** Drops the jobs that are under way. Afterwards no worker is at one. */
  clear(): void {
    for (const { posted } of this.queue.splice(0).reverse()) posted?.worker.cancel(posted.commands);
  }

  private firstIsDone(): boolean {
    if (this.queue.length === 0) return false;
    const state = this.queue[0].posted?.commands.state;
    return state !== State.POSTED && state !== State.TAKEN;
  }

  private advance(): number {
    this.next += this.range.step;
    return this.next - this.range.step;
  }

  private isFree(slot: number): boolean {
    return !this.queue.some((job) => job.slot === slot);
  }

  /** One job to each worker in turn, so that neighbours in the order are done at the same time. */
  private distribute(): void {
    const { ready } = this.pool;
    for (let posted = true; posted; ) {
      posted = false;
      for (const worker of ready) posted = this.post(worker) || posted;
    }
  }

  private post(worker: Worker): boolean {
    const { mailbox, thread } = worker;
    const turn = this.turns[thread] ?? 0;
    const slot = thread * JOBS_EACH + turn;
    if (this.next >= this.range.end || !this.isFree(slot)) return false;
    const [position, commands] = [this.advance(), mailbox.jobBuffers[turn]];
    const product = this.pool.asJob(() => this.work(position, slot), thread, commands);
    this.queue.push({ position, slot, product, posted: product && { worker, commands } });
    if (product) mailbox.post(commands);
    this.turns[thread] = (turn + 1) % JOBS_EACH;
    return true;
  }

  private workAhead(): boolean {
    let slot = 0;
    while (slot < JOBS_EACH && !this.isFree(slot)) slot++;
    if (this.next >= this.range.end || slot === JOBS_EACH) return false;
    const position = this.advance();
    this.queue.push({ position, slot, product: this.pool.asJob(() => this.work(position, slot)) });
    return true;
  }

  /** Does the last job that no worker has begun. */
  private takeBack(): boolean {
    const job = this.queue.findLast(({ posted }) => posted?.commands.change(State.POSTED, State.IDLE));
    if (!job) return false;
    job.posted = undefined;
    job.product = this.pool.asJob(() => this.work(job.position, job.slot));
    return true;
  }
}
