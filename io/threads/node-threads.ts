import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { heap } from '../../core/kernels/heap.js';
import { Office } from '../../core/kernels/threads/office.js';
import type { ThreadHost } from '../../core/kernels/threads/team.js';
import type { Hand } from '../../core/kernels/threads/worker.js';
import { packageRoot } from '../package-root.js';
import type { WorkerData } from './worker.js';

/** The cores that a container's quota pays for, which Node 20 does not look at. */
function quota(): number {
  try {
    const [allowed, period] = readFileSync('/sys/fs/cgroup/cpu.max', 'utf8').split(' ').map(Number);
    return Math.max(1, Math.floor(allowed / period) || (allowed > 0 ? 1 : Infinity));
  } catch {
    return Infinity;
  }
}

const startedAhead: Hand[] = [];
let starting = 0;

function startWorker(): Hand {
  const office = new Office();
  // Loaded here, since a short run should not pay for it.
  const threads: typeof import('node:worker_threads') = createRequire(import.meta.url)('node:worker_threads');
  const { port1: near, port2: far } = new threads.MessageChannel();
  const workerData: WorkerData = { buffer: office.buffer, memory: heap().memory, port: far };
  const script = join(packageRoot(), 'dist/worker.cjs');
  const worker = new threads.Worker(script, {
    workerData,
    transferList: [far],
    execArgv: [],
    env: threads.SHARE_ENV,
    trackUnmanagedFds: false,
    // It makes next to no garbage.
    resourceLimits: { maxYoungGenerationSizeMb: 1 },
  });
  let reason: string | undefined;
  worker.on('error', (error) => {
    reason = error.message;
  });
  worker.on('exit', () => office.fail());
  starting++;
  worker.once('online', () => starting--);
  worker.unref();
  return {
    office,
    teach: (callee) => near.postMessage(callee),
    lastWords: () => threads.receiveMessageOnPort(near)?.message ?? reason,
    stop: () => void worker.terminate(),
  };
}

export const workersAreStarting = (): boolean => starting > 0;

/** Starts workers for the next run to find. */
export function startAhead(count: number): void {
  while (startedAhead.length < count) startedAhead.push(startWorker());
}

export const nodeThreads: ThreadHost = {
  cores: () => Math.min(availableParallelism(), quota()),
  start: () => startedAhead.shift() ?? startWorker(),
};
