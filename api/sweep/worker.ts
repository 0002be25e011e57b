// Where points run. A process is best, since a point that crashes or runs out of memory takes nothing with it.

import type { Catalogue } from '../../core/block/catalogue.js';
import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import type { Processes } from '../../core/platform/processes.js';
import type { Settings } from './grid.js';
import { failedPoint, type Point, runPoint, type Study } from './point.js';

export interface Task {
  readonly study: Study;
  readonly settings: Settings;
}

export interface Answer {
  /** Absent if it was interrupted. */
  readonly point?: Point;
}

/** Runs one point at a time. */
export interface PointWorker {
  run(task: Task): Promise<Answer>;
  stop(): Promise<void>;
}

export function inProcess(processes: Processes): PointWorker {
  const worker = processes.worker<Task, Answer>(['sweep', '--worker', '-']);
  return {
    async run(task) {
      const outcome = await worker.ask(task);
      if ('answer' in outcome) return outcome.answer;
      const hint = 'It may have run out of memory. Try fewer --jobs, or this point alone with "phasebank run".';
      return { point: failedPoint(task.settings, new PhasebankError(`its process ${outcome.lost}`, { hint })) };
    },
    stop: () => worker.stop(),
  };
}

export function inThisThread(host: Host, catalogue: Catalogue): PointWorker {
  const abort = new AbortController();
  return {
    run: async ({ study, settings }) => ({ point: await runPoint(host, study, catalogue, settings, abort.signal) }),
    stop: async () => abort.abort(),
  };
}
