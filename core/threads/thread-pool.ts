// Threads. Blocks and RxJS run on the main thread alone. A worker only replays kernel calls, which the main thread has
// recorded as numbers in a CommandBuffer and posted to its Mailbox. The samples stay in the shared heap.
// Work is divided in one of two ways:
// - Parts (`split`): one call of a heavy kernel is cut into ranges of outputs, and the main thread waits for them all.
// - Jobs (`asJob`, JobQueue): one thread reads a chunk of a recording and runs the filters after it, ahead of the run.
// An output comes from the same code and samples on any thread, so the bits do not depend on the thread count.
// docs/reference/threading.md has the rules that a kernel must keep.
import { type Call, type Callee, type CommandBuffer, EXPECT, State } from './command-buffer.js';
import { Worker, type WorkerHandle } from './worker.js';

export interface ThreadHost {
  /** How many threads this process may keep busy. */
  cores(): number;
  /** One worker of a pool of so many threads. */
  start(threads: number): WorkerHandle;
}

/** Call it for some kernels that work in the shared heap. */
export interface KernelSet<Exports> {
  (): Exports;
  /** What a worker thread needs to have the same kernels. */
  readonly origin: () => Omit<Callee, 'name'>;
}

/** Past this, a run is held back by memory and by the main thread, not by arithmetic. */
const MOST_BY_DEFAULT = 8;
/** A part must be worth the microsecond or two that handing it over costs. */
const LEAST_OPERATIONS = 100_000;

/** Work on items `from` up to `to`. `thread` is 0 on the main thread, and picks the part's scratch memory. */
export type Part = (from: number, to: number, thread: number) => unknown;

/** The threads of one run. */
export class ThreadPool {
  private readonly workers: Worker[] = [];
  private readonly callees: (() => Callee)[] = [];
  private readonly calls: Call[] = [];
  private readonly modules = new Map<unknown, unknown>();
  /** The buffer into which calls are being recorded, if any. */
  private recording?: CommandBuffer;
  /** While a job is running or being recorded. */
  private job?: { readonly thread: number; fits: boolean };
  private started = false;

  /** `threads` is the most that may work, the main one included. Without a host, only the main one does. */
  constructor(
    private readonly host?: ThreadHost,
    readonly threads = Math.min(host?.cores() ?? 1, MOST_BY_DEFAULT),
  ) {}

  /** Whether workers have started, or soon will. */
  get hasWorkers(): boolean {
    return this.workers.length > 0;
  }

  /** The workers that have started. */
  get ready(): Worker[] {
    return this.workers.filter(({ mailbox }) => mailbox.started);
  }

  /** Threads at work now, the main one included. */
  get size(): number {
    return 1 + this.ready.length;
  }

  /** Inside a job, the index of the thread that does it. */
  get thread(): number {
    return this.job?.thread ?? 0;
  }

  get inJob(): boolean {
    return this.job !== undefined;
  }

  /** Starts the workers. The run goes on meanwhile, and each joins when it is ready. */
  start(): void {
    if (this.started || !this.host) return;
    this.started = true;
    for (let thread = 1; thread < this.threads; thread++) {
      const handle = this.host.start(this.threads);
      for (const callee of this.callees) handle.register(callee());
      this.workers.push(new Worker(handle, thread));
    }
  }

  stop(): void {
    for (const worker of this.workers.splice(0)) worker.stop();
  }

  /** A module's kernels, for a part or a job. There they may run later, so only `confirms` may see what they return. */
  kernels<Exports extends object>(module: KernelSet<Exports>): Exports {
    if (this.threads === 1) return module();
    const share = ([name, call]: [string, Call]) => [name, this.share(call, () => ({ name, ...module.origin() }))];
    const exports = this.modules.get(module) ?? Object.fromEntries(Object.entries(module()).map(share));
    this.modules.set(module, exports);
    return exports as Exports;
  }

  /** As `kernels`, for one function that workers know as `callee`. */
  share<F extends Call>(call: F, callee: () => Callee): F {
    if (this.threads === 1) return call;
    const id = this.calls.push(call) - 1;
    this.callees.push(callee);
    for (const { handle } of this.workers) handle.register(callee());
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
    if (most < 2 || this.job || !this.hasWorkers) return [part(0, count, this.thread)];

    const ready = this.ready.slice(0, most - 1);
    const edges = edgesOf(grains, [1, ...ready.map(({ share }) => share)]).map((edge) => Math.min(count, edge * grain));
    try {
      ready.forEach(({ mailbox }, i) => {
        this.record(mailbox.partBuffer, () => part(edges[i + 1], edges[i + 2], i + 1));
        mailbox.post(mailbox.partBuffer);
      });
      const own = part(0, edges[1], 0);
      for (const worker of ready) worker.rebalance();
      return [own, ...ready.map((worker) => this.collect(worker))];
    } catch (error) {
      for (const worker of ready) worker.cancel(worker.mailbox.partBuffer);
      throw error;
    }
  }

  /**
   * Does `work` as a job: all on one thread, with no call split. Given a buffer, its calls are only recorded.
   * Undefined if they do not fit.
   */
  asJob<T>(work: () => T, thread = 0, commands?: CommandBuffer): T | undefined {
    const job = { thread, fits: true };
    this.job = job;
    try {
      const product = commands ? this.record(commands, work) : work();
      return job.fits ? product : undefined;
    } finally {
      this.job = undefined;
    }
  }

  private record<T>(commands: CommandBuffer, work: () => T): T {
    commands.clear();
    this.recording = commands;
    try {
      return work();
    } finally {
      this.recording = undefined;
    }
  }

  /** A part's calls that do not fit its buffer are made at once. A job's depend on those before, so none may be. */
  private defers(callee: number, numbers: readonly number[]): boolean {
    if (!this.recording) return false;
    if (this.recording.write(callee, numbers)) return true;
    if (this.job) this.job.fits = false;
    return this.inJob;
  }

  private collect(worker: Worker): number {
    const commands = worker.mailbox.partBuffer;
    if (commands.change(State.POSTED, State.IDLE)) commands.replay((id) => this.calls[id]);
    worker.finish(commands);
    return commands.result;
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
