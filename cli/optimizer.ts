// Node 20 optimizes the code that hands chunks on after a few hundred of them. That takes the cores about 0.1 s, which
// a run does not win back. A loop over samples reaches the higher count that is set here within milliseconds.
import { builtIn } from '../host/node/built-in.js';
import { workersAreStarting } from '../host/node/threads/node-threads.js';

const FLAGS = ['--interrupt-budget=2000000', '--max-bytecode-size-for-early-opt=0'];
/** By then a run has shown whether it wants workers, and a short one is over. */
const WAIT_MILLISECONDS = 30;

export function delayOptimizer(): void {
  // Other versions have other flags.
  if (process.versions.node.startsWith('20.')) setImmediate(setFlagsLater).unref();
}

function setFlagsLater(): void {
  setTimeout(() => {
    // A worker that starts under changed flags cannot use Node's own code cache.
    if (workersAreStarting()) return setFlagsLater();
    const v8 = builtIn<typeof import('node:v8')>('node:v8');
    for (const flag of FLAGS) v8.setFlagsFromString(flag);
  }, WAIT_MILLISECONDS).unref();
}
