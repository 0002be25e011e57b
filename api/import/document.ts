// Converted blocks as a flowgraph: named, joined in chains, and with the variables that they use.
import { builtIn } from '../../blocks/index.js';
import type { BlockData, FlowgraphData, PlainValue } from '../../core/flowgraph/data.js';
import { referencesIn } from '../../core/values/scope.js';
import type { Converted } from './convert.js';
import type { DraftBlock } from './draft.js';
import type { GrcBlock, GrcFile } from './grc-file.js';

const ownerOf = (block: DraftBlock) => block.port?.of ?? block;
const isPort = ({ type, gap }: DraftBlock) => !gap && (type === 'input' || type === 'output');
const commentOf = (grc?: GrcBlock) => grc?.params.get('comment')?.trim() || undefined;

export function documentOf(file: GrcFile, converted: Converted): FlowgraphData {
  const all = needed(converted);
  const names = namesOf(all);
  const nameOf = (block: DraftBlock) => names.get(ownerOf(block)) as string;
  const edgeOf = (block: DraftBlock) => nameOf(block) + (block.port?.name ? `.${block.port.name}` : '');
  const blocks = all.filter((block) => !isPort(block));
  const variables = usedVariables(blocks, converted);
  const isNamesake = (block: DraftBlock) => nameOf(block) === plainName(block.grc.name);
  const data = (block: DraftBlock): BlockData => ({
    name: nameOf(block),
    type: block.gap ? gapType(block.type) : block.type,
    params: block.params,
    comment: [isNamesake(block) && commentOf(block.grc), block.gap && `NOT IMPORTED: ${block.gap}`]
      .filter(Boolean)
      .join('\n'),
  });
  const ports = (type: string) => all.filter((block) => isPort(block) && block.type === type).map(nameOf);
  return {
    description: (file.options.get('title') || file.options.get('description'))?.trim().replace(/\s+/g, ' '),
    variables: Object.fromEntries(variables),
    variableComments: Object.fromEntries(
      [...variables.keys()].map((name) => [name, commentOf(converted.variables.blocks.get(name)) ?? '']),
    ),
    inputs: ports('input'),
    outputs: ports('output'),
    blocks: blocks.map(data),
    connections: chainsOf(all, nameOf, edgeOf),
    watch: Object.fromEntries([...converted.watched].map(([block, plots]) => [edgeOf(block), plots])),
    layout: Object.fromEntries(
      all.filter(isNamesake).flatMap((block) => (block.grc.position ? [[nameOf(block), block.grc.position]] : [])),
    ),
  };
}

/** Those that lead to a sink. */
function needed({ blocks }: Converted): DraftBlock[] {
  const read = new Set<DraftBlock>();
  for (const block of [...blocks].reverse()) {
    if (!block.spec) read.add(block);
    if (read.has(block)) for (const input of block.inputs) read.add(ownerOf(input));
  }
  return blocks.filter((block) => read.has(block));
}

const plainName = (name: string) => name.replace(/\W/g, '_').replace(/^__proto__$/, 'proto');

/** It must be no type of ours, so that the flowgraph cannot run until the gap is filled. */
const gapType = (id: string) => (builtIn.find(id) ? 'gnuradio_' : '') + plainName(id);

/** Of the blocks that one GNU Radio block became, the main one has its name, and the others add their type. */
function namesOf(blocks: readonly DraftBlock[]): Map<DraftBlock, string> {
  const isHelper = ({ type }: DraftBlock) => ['retime', 'gain', 'real_part', 'bundle', 'select'].includes(type);
  const main = new Map<GrcBlock, DraftBlock>();
  for (const block of blocks) {
    const other = main.get(block.grc);
    if (!other || isPort(block) || (isHelper(other) && !isHelper(block))) main.set(block.grc, block);
  }
  const [names, taken] = [new Map<DraftBlock, string>(), new Map<string, number>()];
  for (const block of new Set([...main.values(), ...blocks])) {
    const base = plainName(block.grc.name) + (main.get(block.grc) === block ? '' : `_${plainName(block.type)}`);
    let [name, count] = [base, taken.get(base) ?? 0];
    while (taken.has(name)) name = `${base}_${++count}`;
    taken.set(base, count).set(name, name === base ? 1 : 0);
    names.set(block, name);
  }
  return names;
}

/** A block's first input continues the chain that ends there, if one does, so its inputs stay in order. */
function chainsOf(
  blocks: readonly DraftBlock[],
  nameOf: (block: DraftBlock) => string,
  edgeOf: typeof nameOf,
): string[][] {
  const chains: string[][] = [];
  const ending = new Map<string, string[]>();
  for (const block of blocks) {
    for (const [i, from] of block.inputs.map(edgeOf).entries()) {
      const open = i === 0 ? ending.get(from) : undefined;
      const chain = open ?? [from];
      if (open) ending.delete(from);
      else chains.push(chain);
      chain.push(nameOf(block));
      if (i === block.inputs.length - 1) ending.set(nameOf(block), chain);
    }
  }
  return chains;
}

const variablesIn = (value?: PlainValue): string[] =>
  typeof value === 'object' && value ? Object.values(value).flatMap(variablesIn) : referencesIn(value);

/** Each after those that it uses. */
function usedVariables(blocks: readonly DraftBlock[], { variables }: Converted): Map<string, PlainValue> {
  const used = new Set(blocks.flatMap(({ params }) => variablesIn(params)));
  for (const name of used) for (const inner of referencesIn(variables.written.get(name)?.raw)) used.add(inner);
  return new Map(
    [...variables.written].filter(([name]) => used.has(name)).map(([name, { raw }]) => [name, raw as PlainValue]),
  );
}
