// A worker takes about as long to start as the command takes to load and plan. So where the command line already
// suggests a run that wants workers, the launcher starts one first. A wrong guess changes only the time taken.
import { statSync } from 'node:fs';
import { cores, spawn, type Thread } from '../host/node/threads/spawn.js';

/** Even the quickest receiver takes longer over this than a worker takes to start. */
const LONG_INPUT_BYTES = 256e6;
const NO_RUN_HERE = /^--(help|print-flowgraph|slurm|backend)\b/;

export function headStart([command, ...words]: readonly string[]): Thread | undefined {
  if ((command !== 'run' && command !== 'channelize') || words.some((word) => NO_RUN_HERE.test(word))) return undefined;
  const parts = words.flatMap((word) => word.split('='));
  const option = parts.lastIndexOf('--threads');
  const wanted = option >= 0 ? Number(parts[option + 1]) > 1 : parts.some(isLongFile) && cores() > 1;
  try {
    return wanted ? spawn() : undefined;
  } catch {
    // The run will try again, and say what is wrong.
    return undefined;
  }
}

function isLongFile(word: string): boolean {
  try {
    const path = word.replace(/\.sigmf-meta$/, '.sigmf-data');
    return (statSync(path, { throwIfNoEntry: false })?.size ?? 0) >= LONG_INPUT_BYTES;
  } catch {
    return false;
  }
}
