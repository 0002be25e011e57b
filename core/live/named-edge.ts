import { PhasebankError } from '../errors.js';
import type { Edge, Plan } from '../plan/plan.js';
import { listOf, quoted, suggest } from '../values/words.js';

/** The stream that `block` or `block.port` names: an output, or a sink's input. */
export function edgeNamed(plan: Plan, name: string): Edge {
  const edge = findEdge(plan, name);
  const fused = chainAround(plan, edge);
  if (!fused) return edge;
  throw new PhasebankError(`${quoted(name)} cannot be watched: it runs inside the fused chain "${fused.name}"`, {
    hint: 'Connect it to a null_sink as well, and the chain runs block by block.',
  });
}

/** The fused chain that an edge lies inside, if any. Such an edge has no samples. */
export const chainAround = ({ steps }: Plan, edge: Edge) =>
  steps.find(({ blocks, outputs }) => blocks.includes(edge.from) && !outputs.includes(edge));

export function findEdge({ blocks }: Plan, path: string): Edge {
  const [name, port] = path.split('.');
  // A nested flowgraph, or a block that stands for a chain, has the streams that cross its bounds.
  const inside = blocks.filter((block) => block.name === name || block.name.startsWith(`${name}/`));
  if (inside.length === 0) {
    const names = blocks.map((block) => block.name);
    throw new PhasebankError(`there is no block ${quoted(name)} to watch`, { hint: suggest(name, names) });
  }
  const leaves = ({ readers }: Edge) => readers.length === 0 || readers.some((reader) => !inside.includes(reader));
  const outputs = inside.flatMap(({ outputEdges }) =>
    outputEdges.filter(leaves).map((edge) => ({ port: edge.port, edge })),
  );
  const inputs = inside.flatMap(({ declaration, inputs, inputEdges }) => {
    const ports = Object.keys(declaration.inputs).flatMap((each) => inputs[each].map(() => each));
    return inputEdges.flatMap((edge, i) => (inside.includes(edge.from) ? [] : { port: ports[i], edge }));
  });
  const all = [...outputs, ...inputs];
  const wanted =
    port === undefined ? (outputs.length > 0 ? outputs : inputs) : all.filter((each) => each.port === port);
  if (new Set(wanted.map(({ edge }) => edge)).size === 1) return wanted[0].edge;
  const choices = new Set(all.map(({ edge }) => `"${edge.from.name}.${edge.port}"`));
  throw new PhasebankError(`${quoted(path)} names ${wanted.length === 0 ? 'no stream' : 'several streams'}`, {
    hint: `Watch ${listOf([...choices], 'or')}.`,
  });
}
