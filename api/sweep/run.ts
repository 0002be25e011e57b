// Running the points that are not yet kept.
import { PhasebankError } from '../../core/errors.js';
import { listOf, plural } from '../../core/values/words.js';
import type { Point } from './point.js';
import type { Sweep } from './prepare.js';
import { FileLedger, firstDisagreement } from './reads.js';
import type { SweepStore } from './store.js';
import type { PointWorker } from './worker.js';

export interface SweepRun {
  /** The points wanted, by their place in the grid. */
  readonly indices: readonly number[];
  readonly workers: readonly PointWorker[];
  readonly store?: SweepStore;
  readonly signal?: AbortSignal;
  warn?(message: string): void;
  /** Told how many of the points that were left to run have finished. */
  onProgress?(progress: { done: number; total: number }): void;
}

export interface SweepOutcome {
  /** Fewer than were wanted if it was interrupted. */
  readonly points: ReadonlyMap<number, Point>;
  /** How many of them an earlier run had finished. */
  readonly resumed: number;
}

export async function runSweep(sweep: Sweep, run: SweepRun): Promise<SweepOutcome> {
  const points = keptPoints(sweep, run);
  const resumed = points.size;
  const left = run.indices.filter((index) => !points.has(index));
  const workers = run.workers.slice(0, left.length);
  const queue = left.values();
  let stopped = run.signal?.aborted;
  const stop = () => {
    stopped = true;
    return Promise.all(workers.map((worker) => worker.stop()));
  };
  const work = async (worker: PointWorker) => {
    for (const index of queue) {
      if (stopped) return;
      const { point } = await worker.run({ study: sweep.study, settings: sweep.grid.settingsAt(index) });
      if (!point || (stopped && point.error)) return;
      run.store?.keep(point);
      points.set(index, point);
      run.onProgress?.({ done: points.size - resumed, total: left.length });
    }
  };
  run.signal?.addEventListener('abort', stop);
  try {
    await Promise.all(workers.map(work));
  } finally {
    run.signal?.removeEventListener('abort', stop);
    await stop();
  }
  const clash = firstDisagreement([...points.values()].map(({ reads }) => reads));
  if (!clash) return { points, resumed };
  throw new PhasebankError(`${clash.name} changed while the sweep ran`, {
    hint: 'Run it again. With --out, only the points that read the old file are repeated.',
  });
}

/** A point with an error is not among them: the cause may have been the machine's. */
function keptPoints({ host, study, grid }: Sweep, { indices, store, warn }: SweepRun): Map<number, Point> {
  const ledger = new FileLedger(host, study.flowgraph);
  const points = new Map<number, Point>();
  const changed = new Set<string>();
  let stale = 0;
  for (const index of indices) {
    const settings = grid.settingsAt(index);
    const point = store?.find(settings);
    if (!point || point.error) continue;
    const lost = point.outputs.map(({ path }) => path).filter((path) => !host.exists(path));
    const faults = [...ledger.changedAmong(point.reads), ...lost];
    for (const name of faults) changed.add(name);
    if (faults.length > 0) stale++;
    else points.set(index, point);
  }
  if (stale > 0) warn?.(`${listOf([...changed], 'and', 4)} changed, so ${plural(stale, 'kept point')} must run again`);
  return points;
}
