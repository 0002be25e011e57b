import { createHash } from 'node:crypto';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import type { Host } from '../../core/host.js';
import { setDefaultHost } from '../../core/platform/default.js';
import { nodeFiles } from './files.js';
import { nodeAudio } from './live/audio.js';
import { nodeNetwork } from './live/network.js';
import { nodePipes } from './live/pipes.js';
import { withLock } from './lock.js';
import { nodeNative } from './native/index.js';
import { packageRoot } from './package-root.js';
import { locate } from './paths.js';
import { nodeProcesses } from './processes.js';
import { nodeThreads } from './threads/node-threads.js';

/** The files, pipes, sockets and threads of the machine that Node runs on. */
export const nodeHost: Host = {
  ...{ separator: sep, join, dirname, basename, relative, resolve, locate },
  ...nodeFiles,
  withLock,
  sha256(pieces, encoding = 'hex') {
    const hash = createHash('sha256');
    for (const piece of pieces) hash.update(piece);
    return hash.digest(encoding);
  },
  shippedFlowgraphs: () => join(packageRoot(), 'flowgraphs'),
  audio: nodeAudio,
  pipes: nodePipes,
  network: nodeNetwork,
  threads: nodeThreads,
  native: nodeNative,
  processes: nodeProcesses,
};

/** Makes it the host of calls that name none. */
export function useNode(): void {
  setDefaultHost(nodeHost);
}
