// What a command can do for a run's threads, as the process is its own and makes one run.
import { statSync } from 'node:fs';
import { defaultThreads } from '../core/kernels/threads/team.js';
import { startAhead } from '../io/threads/node-threads.js';
import { delayOptimizer } from './optimizer.js';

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
  delayOptimizer();
  startAhead((threads ?? 1) - 1);
  return { ...settings, threads };
}

function isLong(path: string): boolean {
  try {
    return statSync(path.replace(/\.sigmf-meta$/, '.sigmf-data')).size >= LONG_INPUT_BYTES;
  } catch {
    // Opening the input says what is wrong with it.
    return false;
  }
}
