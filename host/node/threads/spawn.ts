import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { MessagePort, Worker } from 'node:worker_threads';
import { builtIn } from '../built-in.js';
import { packageRoot } from '../package-root.js';

export interface Thread {
  readonly worker: Worker;
  /** To its `WorkerSetup` and callees, and from it the reason for a failure. */
  readonly port: MessagePort;
  failure(): string | undefined;
}

export function spawn(): Thread {
  const threads = builtIn<typeof import('node:worker_threads')>('node:worker_threads');
  const { port1: port, port2: far } = new threads.MessageChannel();
  const worker = new threads.Worker(join(packageRoot(), 'dist/worker.cjs'), {
    workerData: far,
    transferList: [far],
    execArgv: [],
    env: threads.SHARE_ENV,
    trackUnmanagedFds: false,
    // It makes next to no garbage.
    resourceLimits: { maxYoungGenerationSizeMb: 1 },
  });
  let reason: string | undefined;
  const failure = () => threads.receiveMessageOnPort(port)?.message ?? reason;
  worker.on('error', (error) => {
    reason = error.message;
  });
  worker.unref();
  return { worker, port, failure };
}

/** How many threads this process may keep busy. */
export function cores(): number {
  return Math.min(builtIn<typeof import('node:os')>('node:os').availableParallelism(), quota());
}

/** The cores that a container's quota pays for, which Node 20 does not look at. */
function quota(): number {
  try {
    const [allowed, period] = readFileSync('/sys/fs/cgroup/cpu.max', 'utf8').split(' ').map(Number);
    return Math.max(1, Math.floor(allowed / period) || (allowed > 0 ? 1 : Infinity));
  } catch {
    return Infinity;
  }
}
