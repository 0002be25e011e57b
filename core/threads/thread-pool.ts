import type { KernelModule } from '../kernels/wasm/loader.js';
import { type Call, type Callee, type Desk, EXPECT, State } from './command-buffer.js';
import { type Hand, Worker } from './worker.js';

export interface ThreadHost {
  /** How many threads this process may keep busy. */
  cores(): number;
  /** One worker of a team of so many threads. */
  start(threads: number): Hand;
}

let host: ThreadHost | undefined;

/** Without a host, as in a browser, everything runs on the main thread. */
export function useThreads(implementation: ThreadHost): void {
  host = implementation;
}

/** Past this, a run is held back by memory and by the main thread, not by arithmetic. */
const MOST_BY_DEFAULT = 8;
/** A part must be worth the microsecond or two that handing it over costs. */
const LEAST_OPERATIONS = 100_000;

/** Work on items `from` up to `to`. `seat` is 0 on the main thread, and picks the part's scratch memory. */
export type Part = (from: number, to: number, seat: number) => unknown;

/**
 * Spreads work over threads, as the parts of one kernel call or as whole jobs. Each output is computed by the same code
 * from the same samples, whichever thread does it, so the result is the same to the bit.
 */
export class Team {
  private readonly workers: Worker[] = [];
  private readonly callees: (() => Callee)[] = [];
  private readonly calls: Call[] = [];
  private readonly modules = new Map<unknown, unknown>();
  /** While calls are being written out for a worker, their desk. */
  private writing?: Desk;
  /** While a job is being done or written out. */
  private job?: { readonly seat: number; fits: boolean };
  private recruited = false;

  /** `threads` is the most that may work, the main one included. */
  constructor(readonly threads = Math.min(host?.cores() ?? 1, MOST_BY_DEFAULT)) {}

  /** Whether workers have started, or soon will. */
  get hasWorkers(): boolean {
    return this.workers.length > 0;
  }

  /** The workers that have started. */
  get ready(): Worker[] {
    return this.workers.filter(({ office }) => office.started);
  }

  /** Threads at work now, the main one included. */
  get size(): number {
    return 1 + this.ready.length;
  }

  /** Inside a job, the seat of the thread that does it. */
  get seat(): number {
    return this.job?.seat ?? 0;
  }

  get inJob(): boolean {
    return this.job !== undefined;
  }

  /** Starts the workers. The run goes on meanwhile, and each joins when it is ready. */
  recruit(): void {
    if (this.recruited || !host) return;
    this.recruited = true;
    for (let seat = 1; seat < this.threads; seat++) {
      const hand = host.start(this.threads);
      for (const callee of this.callees) hand.teach(callee());
      this.workers.push(new Worker(hand, seat));
    }
  }

  dismiss(): void {
    for (const worker of this.workers.splice(0)) worker.dismiss();
  }

  /** A module's kernels, for a part or a job. There they may run later, so only `confirms` may see what they return. */
  kernels<Exports extends object>(module: KernelModule<Exports>): Exports {
    if (this.threads === 1) return module();
    const share = ([name, call]: [string, Call]) => [
      name,
      this.share(call, () => ({ name, modules: module.modules() })),
    ];
    const exports = this.modules.get(module) ?? Object.fromEntries(Object.entries(module()).map(share));
    this.modules.set(module, exports);
    return exports as Exports;
  }

  /** As `kernels`, for one function that workers know as `callee`. */
  share<F extends Call>(call: F, callee: () => Callee): F {
    if (this.threads === 1) return call;
    const id = this.calls.push(call) - 1;
    this.callees.push(callee);
    for (const { hand } of this.workers) hand.teach(callee());
    return ((...numbers: number[]) => (this.defers(id, numbers) ? undefined : call(...numbers))) as F;
  }

  /** Whether the last shared call returned this. One that runs later is taken to, and its worker then makes sure. */
  confirms(returned: number, expected: number): boolean {
    return this.defers(EXPECT, [expected]) || returned === expected;
  }

  /**
   * Does `count` independent items, which cost `operations` in all, in parts that start on multiples of `grain`.
   * A part may touch samples only through shared kernels. Gives, in order, what each part's last call returned.
   */
  split(count: number, grain: number, operations: number, part: Part): unknown[] {
    const grains = Math.ceil(count / grain);
    const most = Math.min(grains, Math.floor(operations / LEAST_OPERATIONS));
    if (most < 2 || this.job || !this.hasWorkers) return [part(0, count, this.seat)];

    const ready = this.ready.slice(0, most - 1);
    const edges = edgesOf(grains, [1, ...ready.map(({ share }) => share)]).map((edge) => Math.min(count, edge * grain));
    try {
      ready.forEach(({ office }, i) => {
        this.write(office.partDesk, () => part(edges[i + 1], edges[i + 2], i + 1));
        office.post(office.partDesk);
      });
      const own = part(0, edges[1], 0);
      for (const worker of ready) worker.rebalance();
      return [own, ...ready.map((worker) => this.collect(worker))];
    } catch (error) {
      for (const worker of ready) worker.cancel(worker.office.partDesk);
      throw error;
    }
  }

  /**
   * Does `work` as a job: all on one thread, with no call split. Given a desk, its calls are only written there.
   * Undefined if they do not fit.
   */
  asJob<T>(work: () => T, seat = 0, desk?: Desk): T | undefined {
    const job = { seat, fits: true };
    this.job = job;
    try {
      const product = desk ? this.write(desk, work) : work();
      return job.fits ? product : undefined;
    } finally {
      this.job = undefined;
    }
  }

  private write<T>(desk: Desk, work: () => T): T {
    desk.clear();
    this.writing = desk;
    try {
      return work();
    } finally {
      this.writing = undefined;
    }
  }

  /** A part's calls that do not fit its desk are made at once. A job's depend on those before, so none may be. */
  private defers(callee: number, numbers: readonly number[]): boolean {
    if (!this.writing) return false;
    if (this.writing.write(callee, numbers)) return true;
    if (this.job) this.job.fits = false;
    return this.inJob;
  }

  private collect(worker: Worker): number {
    const desk = worker.office.partDesk;
    if (desk.change(State.POSTED, State.IDLE)) desk.perform((id) => this.calls[id]);
    worker.finish(desk);
    return desk.result;
  }
}

/** Cuts `count` into parts of these proportions, none of them empty. */
function edgesOf(count: number, shares: readonly number[]): number[] {
  const total = shares.reduce((sum, share) => sum + share, 0);
  let sum = 0;
  const ends = shares.map((share, i) => {
    sum += share;
    return i + 1 + Math.round(((count - shares.length) * sum) / total);
  });
  return [0, ...ends];
}

/** The main thread alone. */
export const SOLO = new Team(1);
