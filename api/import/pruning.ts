// Which converted blocks are written, and for how long a simulation runs.
import { builtIn } from '../../blocks/index.js';
import type { PlainValues } from '../../core/flowgraph/data.js';
import { type DraftBlock, writtenBlock } from './draft.js';

/** A simulation ends when its busiest stream has carried this many values, or after this much arithmetic. */
const SIMULATED = { values: 2 ** 18, operations: 5e8 };

export const ownerOf = (block: DraftBlock): DraftBlock => block.port?.of ?? block;

/** Those that lead to a sink or a plot. */
export function needed(blocks: readonly DraftBlock[]): DraftBlock[] {
  const read = new Set<DraftBlock>();

  const kept = new Set<DraftBlock>();
  for (const block of [...blocks].reverse()) {
    if (!block.spec || read.has(block)) kept.add(block);
    if (kept.has(block)) for (const input of block.inputs) read.add(ownerOf(input));
  }
  // A gap has a stand-in for each of its readers.
  const edgeOf = (block: DraftBlock) => (block.gap ? ownerOf(block) : block);
  const drained = new Set([...kept].flatMap(({ plots, inputs }) => (plots ? [] : inputs.map(edgeOf))));
  return blocks.flatMap((block) => {
    if (!kept.has(block) || (block.plots && drained.has(edgeOf(block.inputs[0])))) return [];
    if (block.plots) drained.add(edgeOf(block.inputs[0]));
    // One output of each block must be read.
    return block.hasOutputs && !read.has(block) ? [block, writtenBlock(block.grc, 'null_sink', {}, [block])] : [block];
  });
}

/** Gives each block's parameters, with a length for each source. */
export function bounding(blocks: readonly DraftBlock[]): (block: DraftBlock) => PlainValues {
  const busiest = blocks.reduce(
    (most, { spec }) => Math.max(most, spec ? spec.rate.toNumber() * spec.channels.length : 0),
    0,
  );
  const operations = blocks.reduce((sum, block) => sum + (block.operations ?? 0), 0);
  const seconds = Math.min(SIMULATED.values / busiest, SIMULATED.operations / operations);
  return ({ type, params, spec, inputs }) => {
    const key = ['samples', 'bits', 'symbols'].find((name) => builtIn.find(type)?.params[name]);
    if (!spec || inputs.length > 0 || !key) return params;
    const length = Math.ceil(seconds * spec.rate.toNumber());
    return { ...params, [key]: typeof params[key] === 'number' ? Math.min(params[key], length) : length };
  };
}
