import { heap } from '../../../core/memory/heap.js';
import { Mailbox } from '../../../core/threads/mailbox.js';
import type { ThreadHost } from '../../../core/threads/thread-pool.js';
import { setOversubscribed } from '../../../core/threads/wait.js';
import { cores, spawn } from './spawn.js';
import type { WorkerSetup } from './worker.js';

export const nodeThreads: ThreadHost = {
  cores,

  start(threads) {
    const oversubscribed = threads > cores();
    setOversubscribed(oversubscribed);
    const { worker, port, failure } = spawn();
    const mailbox = new Mailbox();
    port.postMessage({ mailboxMemory: mailbox.memory, heap: heap().memory, oversubscribed } satisfies WorkerSetup);
    worker.on('exit', () => mailbox.fail());
    return {
      mailbox,
      register: (callee) => port.postMessage(callee),
      failure,
      stop: () => worker.terminate(),
    };
  },
};
