import { heap } from '../../../core/memory/heap.js';
import { Office } from '../../../core/threads/mailbox.js';
import type { ThreadHost } from '../../../core/threads/thread-pool.js';
import { setCrowded } from '../../../core/threads/watch.js';
import { cores, spawn, type Thread } from './spawn.js';
import type { Briefing } from './worker.js';

const spare: Thread[] = [];
const working = new Set<Thread>();

/** Keeps a thread that was started early for the next run that wants one. */
export function keepSpare(thread: Thread): void {
  spare.push(thread);
}

export const workersAreStarting = (): boolean => [...spare, ...working].some(({ state }) => state === 'starting');

export const nodeThreads: ThreadHost = {
  cores,

  hasSpare: () => spare.length > 0,

  start(threads) {
    const crowded = threads > cores();
    setCrowded(crowded);
    const thread = spare.shift() ?? spawn();
    const { worker, port, lastWords } = thread;
    const office = new Office();
    working.add(thread);
    port.postMessage({ buffer: office.buffer, memory: heap().memory, crowded } satisfies Briefing);
    if (thread.state === 'gone') office.fail();
    worker.on('exit', () => office.fail());
    return {
      office,
      teach: (callee) => port.postMessage(callee),
      lastWords,
      stop() {
        working.delete(thread);
        worker.terminate();
      },
    };
  },
};
