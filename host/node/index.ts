import { useThreads } from '../../core/threads/thread-pool.js';
import { useFiles } from '../../core/values/files.js';
import { nodeFiles } from './node-files.js';
import { nodeThreads } from './threads/node-threads.js';

/** Gives the engine Node's files and threads. */
export function useNode(): void {
  useFiles(nodeFiles);
  useThreads(nodeThreads);
}
