import { parseFlowgraph, startFlowgraph } from '../../index.js';

/** A flowgraph whose blocks are joined in the order given, and end at the output `out`. */
export const chainOf = (variables, blocks) =>
  parseFlowgraph(
    JSON.stringify({
      version: 1,
      variables,
      outputs: ['out'],
      blocks,
      connections: [[...Object.keys(blocks), 'out'].join(' -> ')],
    }),
  );

/** Gathers the chunks on an edge. */
export function gather(handle, name = 'out') {
  const chunks = [];
  handle.watch(name).subscribe({ next: (chunk) => chunks.push(chunk), error() {} });
  return {
    chunks,
    samples: (c = 0) => Float32Array.from(chunks.flatMap((chunk) => Array.from(chunk.channel(c)))),
    tags: () => chunks.flatMap((chunk) => chunk.tags),
  };
}

export async function outputOf(flowgraph, options = {}) {
  const handle = startFlowgraph(flowgraph, options);
  const seen = gather(handle);
  const result = await handle.done;
  return { result, y: seen.samples(), tags: seen.tags() };
}
