// Making new nodes from planned blocks, for studies that run a part or a variant of a user's flowgraph.

import type { Endpoint, Node } from '../core/plan/node.js';
import { type Edge, type PlannedBlock, planGraph } from '../core/plan/plan.js';
import { excerptProbe } from '../core/plan/probe.js';
import { type RunOptions, runPlan } from '../core/run/runner.js';
import { concatenate } from '../core/rx/arrays.js';
import type { Chunk } from '../core/stream/chunk.js';

/** For planning again what has been warned of once. */
export const QUIET = { warn() {} };

export const endpointOf = ({ from, port }: Edge): Endpoint => ({ node: from, port });

/** The block again, with `feedOf` in place of each of its input edges. */
export function rewired(block: PlannedBlock, feedOf: (edge: Edge) => Endpoint, changes: Partial<Node> = {}): Node {
  const feeds = block.inputEdges.map(feedOf);
  const { declaration, params, name, role, locate } = block;
  const inputs = Object.keys(declaration.inputs).map((port) => [port, feeds.splice(0, block.inputs[port].length)]);
  return { declaration, params, name, role, locate, inputs: Object.fromEntries(inputs), ...changes };
}

/** The start of the stream on an edge, up to `most` samples over all its channels. Only what feeds the edge runs. */
export async function excerptOf(edge: Edge, most: number, options: RunOptions): Promise<Chunk> {
  const { node, chunks } = excerptProbe('excerpt', endpointOf(edge), most);
  await runPlan(planGraph([node], { ...QUIET, host: options.host }), options);
  return concatenate(edge.spec, chunks);
}
