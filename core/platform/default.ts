// The host of a call that names none. Only the public functions read it; all behind them are handed theirs.
import { PhasebankError } from '../errors.js';
import type { Host } from '../host.js';
import { cannot } from './files.js';
import { posixPaths } from './posix-paths.js';

const HINT = 'Give the option "host", such as memoryHost().';

const refuse =
  (action: 'read' | 'write') =>
  (path: string): never => {
    throw cannot(action, path, 'there is no file system here', HINT);
  };

/** Enough for a graph that touches no file. */
const hostWithoutFiles = (): Host => ({
  ...posixPaths,
  stat: () => undefined,
  exists: () => false,
  isStream: () => false,
  identity: (path) => path,
  realPath: posixPaths.resolve,
  list: () => [],
  readText: refuse('read'),
  readBytes: refuse('read'),
  open: refuse('read'),
  writeFile: refuse('write'),
  makeFolder: refuse('write'),
  remove: refuse('write'),
  output: refuse('write'),
  shippedFlowgraphs: () => '/flowgraphs',
  sha256() {
    throw new PhasebankError('there is no host to compute a hash', { hint: HINT });
  },
});

let fallback: Host | undefined;

export function defaultHost(): Host {
  fallback ??= hostWithoutFiles();
  return fallback;
}

/** For the entry points alone. */
export function setDefaultHost(host: Host): void {
  fallback = host;
}
