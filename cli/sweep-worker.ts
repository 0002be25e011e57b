// The process that `sweep` starts for each of its jobs.

import { runPoint } from '../api/sweep/point.js';
import type { Answer, Task } from '../api/sweep/worker.js';
import type { Catalogue } from '../core/block/catalogue.js';
import { catalogueWith } from './user-blocks.js';

/** Answers tasks until the sweep lets go of it, or is killed. */
export function serve(): void {
  const abort = new AbortController();
  let catalogue: Promise<Catalogue> | undefined;
  let working: Promise<void> | undefined;

  const work = async ({ study, settings }: Task) => {
    catalogue ??= catalogueWith(study.blocks);
    const answer: Answer = { point: await runPoint(study, await catalogue, settings, abort.signal) };
    if (process.connected) process.send?.(answer, undefined, {}, () => {});
  };
  process.on('message', (task: Task) => {
    working = work(task);
  });
  process.on('disconnect', async () => {
    abort.abort();
    await working;
    process.exit();
  });
  // A terminal sends these to the sweep too, and that decides what stops.
  for (const name of ['SIGINT', 'SIGHUP']) process.on(name, () => {});
}
