import type { RunStatus } from '../block/processor.js';
import type { Host } from '../host.js';
import { BACKEND_NAMES, type BackendChoice, type BackendName, backendNamed } from '../kernels/backends.js';
import { LIMITS } from '../limits.js';
import type { LiveRun } from '../live/live-run.js';
import { Workspace } from '../memory/workspace.js';
import type { Edge, Plan } from '../plan/plan.js';
import type { Chunk } from '../stream/chunk.js';
import { ThreadPool } from '../threads/thread-pool.js';
import { choice, count } from '../values/kinds.js';
import { readParams } from '../values/param.js';
import { Scope } from '../values/scope.js';
import { type ChunkSizes, chunkSizesIn } from './chunk-size.js';
import { Circuit } from './circuit.js';
import { conclude, type Ending } from './conclusion.js';
import { isLongRun, Pace } from './long-run.js';
import { lookaheadFor } from './lookahead.js';
import type { RunOutcome } from './outcome.js';
import type { RunningSource } from './running-step.js';
import { Scheduler } from './scheduler.js';

export interface Progress {
  /** Taken from all sources so far. */
  readonly samples: number;
  /** From 0 to 1, if every source knows its length. */
  readonly fraction?: number;
}

export interface RunOptions {
  /** Whose files, sockets and threads to use. In Node it is the machine's own by default. */
  readonly host?: Host;
  /** By default `auto`: `native` where it loads, and else `simd`. */
  readonly backend?: BackendChoice;
  /** Samples pulled from a source at a time. It changes speed and latency, never the result. */
  readonly chunk?: number;
  /** How many may work at once. By default a long run uses the cores that it may. It never changes the result. */
  readonly threads?: number;
  /** Stops the run and closes its files. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** @internal If given, a live source that fails part way only interrupts the run, which so keeps its results. */
  readonly onSourceLost?: (error: unknown) => void;
  /** @internal Sees each chunk on each edge outside fused chains. The chunk is lent. */
  readonly observe?: (edge: Edge, chunk: Chunk) => void;
  /** @internal */
  readonly live?: LiveRun;
}

const MOST_THREADS = 256;

export const RUN_SETTINGS = {
  backend: choice('Which kernels to use.', ['auto', ...BACKEND_NAMES]).default('auto'),
  chunk: count('Samples pulled from a source at a time.', { max: LIMITS.chunk }).optional(),
  threads: count('How many threads may work at once.', { max: MOST_THREADS }).optional(),
};

/** How long the runner works before it lets timers, sockets and Ctrl-C have a turn. */
const TURN_MILLISECONDS = 10;

export const later: (work: () => void) => unknown = globalThis.setImmediate ?? setTimeout;

/** Runs until every sink has its last sample. If it fails, its files are closed before the promise rejects. */
export function runPlan(plan: Plan, options: RunOptions = {}): Promise<RunOutcome> {
  return new Promise((resolve, reject) => {
    const onEnd: OnEnd = (ending, close) => {
      try {
        resolve(close(ending));
      } catch (error) {
        reject(error);
      }
    };
    new Runner(options, onEnd).start(plan);
  });
}

/** Called when samples stop moving. The blocks stay open until `close`, which throws if the run has failed. */
export type OnEnd = (ending: Ending, close: (ending: Ending) => RunOutcome) => void;

/** RxJS only pushes. The runner supplies the back-pressure: it pulls one chunk, and only when nothing is blocked. */
export class Runner {
  private readonly circuit = new Circuit();
  /** Each moves one chunk, and is false if its source has to wait. */
  private readonly pulls = new Map<RunningSource, () => boolean>();
  private readonly scheduler = new Scheduler(this.circuit, (source) => this.pull(source));
  private backend: BackendName = 'simd';
  private pool = new ThreadPool();
  private readonly pace = new Pace();
  private readonly began = performance.now();
  private state: 'working' | 'resting' | 'waiting' | 'over' = 'working';
  private ending?: Ending;

  constructor(
    private readonly options: RunOptions,
    private readonly onEnd: OnEnd,
  ) {}

  start(plan: Plan): void {
    const { chunk, threads, signal, observe, live, host = plan.host } = this.options;
    const settings = readParams(RUN_SETTINGS, { backend: this.options.backend, chunk, threads }, Scope.CODE);
    const backend = backendNamed(settings.backend, host);
    this.backend = backend.name;
    if (backend.canUseThreads) this.pool = new ThreadPool(host.threads, settings.threads);
    if (settings.threads !== undefined || isLongRun(plan)) this.pool.start();
    const workspace = () => new Workspace(backend, this.pool);
    signal?.addEventListener('abort', this.interrupt);
    if (signal?.aborted) this.interrupt();
    try {
      const see: typeof observe = (edge, chunk) => {
        observe?.(edge, chunk);
        live?.see(edge, chunk);
      };
      this.circuit.connect(plan, workspace, { host, wake: this.wake, fail: this.fail }, (observe ?? live) && see);
      live?.attach(this.circuit.steps, workspace, this.wake);
      const sizesFor = chunkSizesIn(plan.steps, settings.chunk);
      for (const source of this.circuit.sources) this.pulls.set(source, this.pullFrom(source, sizesFor(source.step)));
    } catch (error) {
      this.fail(error);
    }
    this.work();
  }

  private pullFrom(source: RunningSource, { alone, shared, job }: ChunkSizes): () => boolean {
    const { pool, circuit } = this;
    // An observer must see every edge.
    const chain = this.options.observe ? [] : circuit.chainAfter(source);
    // The workers have room for the jobs of one source.
    const mayLookAhead = pool.threads > 1 && circuit.sources.length === 1;
    let lookahead = mayLookAhead ? lookaheadFor(source, chain, job) : undefined;
    return () => {
      const room = this.options.live?.roomFor(source) ?? Infinity;
      if (room <= 0) return false;
      if (lookahead?.outdated) {
        lookahead.settle();
        lookahead = lookaheadFor(source, chain, job);
      }
      if (!pool.hasWorkers) return source.pull(Math.min(alone, room));
      return lookahead ? lookahead.pull() : source.pull(Math.min(shared, room));
    };
  }

  /** Works now, though it had meant to let the event loop have a turn first. */
  hurry(): void {
    if (this.state === 'waiting' || this.state === 'resting') this.work();
  }

  private readonly wake = (): void => {
    if (this.state === 'waiting') this.work();
  };

  private readonly fail = (error: unknown): void => this.stop('failed', error);

  private readonly interrupt = (): void => this.stop('interrupted');

  // A stop that comes from inside a block takes effect when the chunk in flight has landed.
  stop(status: RunStatus, error?: unknown): void {
    this.ending ??= { status, error };
    if (this.state === 'waiting' || this.state === 'resting') this.finish(this.ending);
  }

  private work(): void {
    this.state = 'working';
    const began = performance.now();
    let moved = true;
    try {
      while (moved && !this.ending && performance.now() - began < TURN_MILLISECONDS) moved = this.pullOnce();
      const milliseconds = performance.now() - began;
      const progress = this.progress();
      if (this.pace.showsLongRun(milliseconds, progress.fraction) && !this.ending) this.pool.start();
      this.options.onProgress?.(progress);
    } catch (error) {
      this.fail(error);
    }
    this.state = moved ? 'resting' : 'waiting';
    if (this.ending) this.finish(this.ending);
    else if (moved) later(() => this.state === 'resting' && this.work());
  }

  private pull(source: RunningSource): boolean {
    try {
      return this.pulls.get(source)?.() ?? false;
    } catch (error) {
      const { onSourceLost } = this.options;
      if (!onSourceLost || source.seekable || source.samples === 0) throw error;
      onSourceLost(error);
      this.stop('interrupted');
      return true;
    }
  }

  private pullOnce(): boolean {
    if (this.options.live?.paused) return false;
    const step = this.scheduler.next();
    if (step === 'finished') this.stop('complete');
    return step === 'moved';
  }

  private progress(): Progress {
    const { sources } = this.circuit;
    const samples = sources.reduce((sum, source) => sum + source.samples, 0);
    const total = sources.reduce((sum, { step }) => sum + (step.blocks[0].plan.length ?? Number.NaN), 0);
    return { samples, fraction: total > 0 ? samples / total : undefined };
  }

  private finish(ending: Ending): void {
    this.state = 'over';
    this.options.signal?.removeEventListener('abort', this.interrupt);
    this.circuit.disconnect();
    const threads = this.pool.size;
    this.pool.stop();
    this.onEnd(ending, (final) => ({
      ...conclude(this.circuit.steps, final),
      seconds: (performance.now() - this.began) / 1000,
      threads,
      backend: this.backend,
    }));
  }
}
