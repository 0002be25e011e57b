import type { BlockUse } from '../block/declaration.js';
import { type Location, messageOf, type ParameterPath, PhasebankError } from '../errors.js';
import type { Scope } from '../values/scope.js';

/**
 * Why a node is in a graph, if the user's flowgraph did not put it there. A `stimulus` makes the signal that feeds the
 * flowgraph, a `drain` takes one of its outputs, and a `probe` looks at a stream for a command.
 */
export type NodeRole = 'stimulus' | 'drain' | 'probe';

/** One block of a graph. It points at what feeds it, so a graph is a list of nodes and cannot have a cycle. */
export interface Node extends BlockUse {
  /** Unique in the graph. Inside a nested flowgraph it is `outer/inner`. */
  readonly name: string;
  /** The blocks that it expands to have it too. */
  readonly role?: NodeRole;
  /** What feeds each input port: one endpoint, or several for a port that takes many. */
  readonly inputs: Readonly<Record<string, readonly Endpoint[]>>;
  /** @internal Its parameters as a flowgraph has them, for a live change to read again. */
  readonly written?: { readonly given: Readonly<Record<string, unknown>>; readonly scope: Scope };
  /** Where a parameter was written, or else the block itself. The keys may be in camelCase or snake_case. */
  locate?(parameter: ParameterPath): Location | undefined;
}

export interface Endpoint {
  readonly node: Node;
  readonly port: string;
}

/** A node fed by `feeds` in the order of its ports. A port that takes many takes all that are left. */
export function connect(name: string, use: BlockUse, feeds: readonly Endpoint[] = [], role?: NodeRole): Node {
  const inputs = Object.entries(use.declaration.inputs).map(([port, { many }], i) => [
    port,
    feeds.slice(i, many ? undefined : i + 1),
  ]);
  return { declaration: use.declaration, params: use.params, name, role, inputs: Object.fromEntries(inputs) };
}

export function firstOutput(node: Node): Endpoint {
  return { node, port: Object.keys(node.declaration.outputs)[0] };
}

/** Names the block in an error that it raised, and finds the place in the flowgraph. */
export function blame(node: Pick<Node, 'name' | 'locate'>, cause: unknown): PhasebankError {
  const error = cause instanceof PhasebankError ? cause : new PhasebankError(messageOf(cause), { cause });
  for (const fault of error.faults) {
    fault.message = `"${node.name}": ${fault.message}`;
    fault.block = node.name;
    if (fault.location) continue;
    fault.location = node.locate?.(fault.parameter);
    if (fault.location?.origin) fault.hint = [fault.hint, fault.location.origin].filter(Boolean).join('\n');
  }
  return error;
}
