// What the platform gives. The engine reaches files, pipes, sockets and threads only through the host that it is handed.

import type { NativeHost } from './kernels/native/addon.js';
import type { Audio } from './platform/audio.js';
import { cannot, type Files, type Paths } from './platform/files.js';
import type { Processes } from './platform/processes.js';
import type { Network, Pipes } from './platform/streams.js';
import type { ThreadHost } from './threads/thread-pool.js';

export * from './platform/files.js';
export * from './platform/streams.js';

/** A plain object, so that `{ ...host, readText }` is a host too. It fails with a PhasebankError that names the cause. */
export interface Host extends Paths, Files {
  /** The SHA-256 of the pieces, one after another. Each is used before the next is asked for. */
  sha256(pieces: Iterable<Uint8Array | string>, encoding?: 'hex' | 'base64'): string;
  /** The folder of the flowgraphs that the package ships. */
  shippedFlowgraphs(): string;
  readonly pipes?: Pipes;
  readonly network?: Network;
  readonly audio?: Audio;
  /** @internal Without them, the points of a sweep run on the caller's thread. */
  readonly processes?: Processes;
  /** @internal Without them, everything runs on the caller's thread. */
  readonly threads?: ThreadHost;
  /** @internal Without it, the native backend is the default host's, if that has one. */
  readonly native?: NativeHost;
}

export function pipesOf({ pipes }: Host, action: 'read' | 'write', path: string): Pipes {
  if (pipes) return pipes;
  throw cannot(action, path, 'this host has no pipes or standard streams', 'Name a file.');
}
