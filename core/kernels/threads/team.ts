import { PhasebankError } from '../../errors.js';
import type { KernelModule } from '../loader.js';
import { type Call, type Callee, Desk, State } from './desk.js';

/** A worker thread, as the host provides it. */
export interface Hand {
  /** Tells it the next callee. */
  teach(callee: Callee): void;
  /** Why it failed, if it said. */
  lastWords(): string | undefined;
  stop(): void;
}

export interface ThreadHost {
  /** How many threads this process may keep busy. */
  cores(): number;
  start(desk: Desk): Hand;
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
/** Counted in short waits, so that time spent suspended does not count against a worker. */
const WAIT_MILLISECONDS = 100;
const MOST_WAITS = 1200;

/** How far a worker's share moves after each part, and how far it may be from the main thread's. */
const SHARE = { step: 1.004, most: 4 };

interface Worker {
  readonly desk: Desk;
  readonly hand: Hand;
  /** The size of its parts, as a multiple of the main thread's. */
  share: number;
}

/** Work on items `from` up to `to`. `seat` is 0 on the main thread, and picks the part's scratch memory. */
export type Part = (from: number, to: number, seat: number) => unknown;

/**
 * Spreads one kernel call over threads. Each output is computed by the same code from the same shared memory,
 * whichever thread does it, so the result is the same to the bit.
 */
export class Team {
  private readonly workers: Worker[] = [];
  private readonly callees: (() => Callee)[] = [];
  private readonly calls: Call[] = [];
  private readonly modules = new Map<unknown, unknown>();
  /** While a part is being written out, its desk. */
  private writing?: Desk;
  private recruited = false;

  /** `threads` is the most that may work, the main one included. */
  constructor(readonly threads = Math.min(host?.cores() ?? 1, MOST_BY_DEFAULT)) {}

  /** Threads at work now, the main one included. */
  get size(): number {
    let size = 1;
    for (const { desk } of this.workers) if (desk.state !== State.STARTING) size++;
    return size;
  }

  /** Starts the workers. The run goes on meanwhile, and each joins when it is ready. */
  recruit(): void {
    if (this.recruited || !host) return;
    this.recruited = true;
    for (let seat = 1; seat < this.threads; seat++) {
      const desk = new Desk();
      const hand = host.start(desk);
      for (const callee of this.callees) hand.teach(callee());
      this.workers.push({ desk, hand, share: 1 });
    }
  }

  dismiss(): void {
    for (const { desk, hand } of this.workers.splice(0)) {
      desk.set(State.DISMISSED);
      hand.stop();
    }
  }

  /** A module's kernels, for use inside `split`. There they may run later, so what they return means nothing. */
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
    return ((...numbers: number[]) => (this.writing?.write(id, numbers) ? undefined : call(...numbers))) as F;
  }

  /**
   * Does `count` independent items, which cost `operations` in all, in parts that start on multiples of `grain`.
   * A part may touch samples only through shared kernels. Gives, in order, what each part's last call returned.
   */
  split(count: number, grain: number, operations: number, part: Part): unknown[] {
    const grains = Math.ceil(count / grain);
    const most = Math.min(grains, Math.floor(operations / LEAST_OPERATIONS));
    if (most < 2 || this.workers.length === 0) return [part(0, count, 0)];

    const ready = this.workers.filter(({ desk }) => desk.state !== State.STARTING).slice(0, most - 1);
    const edges = edgesOf(grains, [1, ...ready.map(({ share }) => share)]).map((edge) => Math.min(count, edge * grain));
    try {
      ready.forEach(({ desk }, i) => {
        this.writing = desk;
        part(edges[i + 1], edges[i + 2], i + 1);
        desk.change(State.IDLE, State.POSTED);
      });
      this.writing = undefined;
      const own = part(0, edges[1], 0);
      for (const worker of ready) rebalance(worker);
      return [own, ...ready.map(({ desk, hand }) => this.collect(desk, hand))];
    } catch (error) {
      // No worker may still be writing when the run's memory is handed back.
      this.writing = undefined;
      for (const { desk } of ready) if (!desk.change(State.POSTED, State.IDLE)) desk.waitWhile(State.TAKEN, 1000);
      throw error;
    }
  }

  private collect(desk: Desk, hand: Hand): number {
    if (desk.change(State.POSTED, State.IDLE)) desk.perform((id) => this.calls[id]);
    for (let waits = 0; desk.state === State.TAKEN; ) {
      if (!desk.waitWhile(State.TAKEN, WAIT_MILLISECONDS) && ++waits > MOST_WAITS) desk.set(State.FAILED);
    }
    if (desk.state === State.IDLE) return desk.result;
    throw new PhasebankError(`a worker thread failed: ${hand.lastWords() ?? 'it stopped answering'}`, {
      hint: 'To run without workers, add --threads 1.',
    });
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

/** Cores differ in speed. A worker that is done before the main thread gets more next time, and a late one less. */
function rebalance(worker: Worker): void {
  const share = worker.desk.state === State.IDLE ? worker.share * SHARE.step : worker.share / SHARE.step;
  worker.share = Math.min(SHARE.most, Math.max(1 / SHARE.most, share));
}

/** The main thread alone. */
export const SOLO = new Team(1);
