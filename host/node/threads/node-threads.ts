import { heap } from '../../../core/memory/heap.js';
import { Office } from '../../../core/threads/mailbox.js';
import type { ThreadHost } from '../../../core/threads/thread-pool.js';
import { setCrowded } from '../../../core/threads/watch.js';
import { cores, spawn } from './spawn.js';
import type { Briefing } from './worker.js';

export const nodeThreads: ThreadHost = {
  cores,

  start(threads) {
    const crowded = threads > cores();
    setCrowded(crowded);
    const { worker, port, lastWords } = spawn();
    const office = new Office();
    port.postMessage({ buffer: office.buffer, memory: heap().memory, crowded } satisfies Briefing);
    worker.on('exit', () => office.fail());
    return {
      office,
      teach: (callee) => port.postMessage(callee),
      lastWords,
      stop: () => worker.terminate(),
    };
  },
};
