// What lies behind the observables that blocks return. Any other observable is the user's own.
import type { Observable } from 'rxjs';
import type { BlockUse } from '../block/declaration.js';
import { connect, type Endpoint, type Node, type NodeRole } from '../plan/node.js';
import type { Chunk } from '../stream/chunk.js';
import type { SampleType } from '../stream/spec.js';

/** A stream of samples: an RxJS observable of chunks. */
export type Signal<T extends SampleType = SampleType> = Observable<Chunk<T>>;

export interface Built {
  /** Each after all that feed it. */
  readonly nodes: readonly Node[];
  readonly outputs: readonly Endpoint[];
}

/** A block, or a whole flowgraph, applied to streams. */
export interface Application {
  /** The name that it would like. */
  readonly name: string;
  readonly inputs: readonly Signal[];
  build(name: string, feeds: readonly Endpoint[], role?: NodeRole): Built;
}

export function applicationOf(use: BlockUse, inputs: readonly Signal[], name = use.declaration.type): Application {
  return {
    name,
    inputs,
    build(given, feeds, role) {
      const node = connect(given, use, feeds, role);
      return { nodes: [node], outputs: Object.keys(use.declaration.outputs).map((port) => ({ node, port })) };
    },
  };
}

/** `output` is its place among the application's outputs. A sink has none. */
export const origins = new WeakMap<Observable<unknown>, { application: Application; output?: number }>();
