// What a command can do for a run's threads, as the process is its own and makes one run.
import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { defaultThreads } from '../core/kernels/threads/team.js';
import { startAhead, whenWorkersAreUp } from '../io/threads/node-threads.js';

/** Even the quickest receiver takes longer over this than a worker takes to start. */
const LONG_INPUT_BYTES = 256e6;

interface Settings {
  readonly backend: string;
  readonly threads?: number;
}

/**
 * A worker takes about as long to start as a flowgraph takes to load and plan. So where the options or the size of an
 * input already show that the run will want workers, they start now. Gives the settings for that run.
 */
export function prepareThreads<S extends Settings>(settings: S, inputs: readonly string[] = []): S {
  if (settings.backend !== 'simd') return settings;
  const threads = settings.threads ?? (inputs.some(isLong) ? defaultThreads() : undefined);
  whenWorkersAreUp(delayOptimizer);
  startAhead((threads ?? 1) - 1);
  return { ...settings, threads };
}

/**
 * Node 20 optimizes the code that hands chunks on after a few hundred of them. That takes the busy cores far longer
 * than it saves. A loop over samples reaches this higher count within milliseconds. It is not set sooner, since a
 * worker that starts under changed flags cannot use Node's own code cache.
 */
function delayOptimizer(): void {
  if (!process.versions.node.startsWith('20.')) return;
  const v8: typeof import('node:v8') = createRequire(import.meta.url)('node:v8');
  v8.setFlagsFromString('--interrupt-budget=2000000');
}

function isLong(path: string): boolean {
  try {
    return statSync(path.replace(/\.sigmf-meta$/, '.sigmf-data')).size >= LONG_INPUT_BYTES;
  } catch {
    // Opening the input says what is wrong with it.
    return false;
  }
}
