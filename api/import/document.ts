// Converted blocks as a flowgraph: named, joined in chains, and with the variables that they use.
import { builtIn } from '../../blocks/index.js';
import type { BlockData, FlowgraphData, PlainValue } from '../../core/flowgraph/data.js';
import type { PlotKind } from '../../core/flowgraph/skeleton.js';
import { referencesIn } from '../../core/values/scope.js';
import { listOf } from '../../core/values/words.js';
import type { Workings } from './conversion.js';
import type { Converted } from './convert.js';
import type { DraftBlock } from './draft.js';
import type { GrcBlock, NamedFile } from './grc-file.js';
import { bounding, needed, ownerOf } from './pruning.js';
import type { Variables } from './variables.js';

export interface Document {
  readonly data: FlowgraphData;
  /** Of the blocks that are written. */
  readonly names: ReadonlyMap<DraftBlock, string>;
}

const isPort = ({ type, gap }: DraftBlock) => !gap && (type === 'input' || type === 'output');
const commentOf = (grc?: GrcBlock) => grc?.params.get('comment')?.trim() ?? '';
const lines = (texts: readonly (string | false | undefined)[]) => texts.filter(Boolean).join('\n');

/** Leaves out each key for which there is no value. */
function byKey<T>(keys: Iterable<string>, value: (key: string) => T | undefined): Record<string, T> {
  return Object.fromEntries(
    [...keys].flatMap((key) => [value(key)].flatMap((found) => (found === undefined ? [] : [[key, found]]))),
  );
}

export function documentOf({ file }: NamedFile, converted: Converted, { variables, simulate }: Workings): Document {
  const all = needed(converted.blocks);
  const names = namesOf(all);
  const nameOf = (block: DraftBlock) => names.get(ownerOf(block)) as string;
  const edgeOf = (block: DraftBlock) => nameOf(block) + (block.port?.name ? `.${block.port.name}` : '');
  const isNamesake = (block: DraftBlock) => nameOf(block) === plainName(block.grc.name);
  const paramsOf = simulate ? bounding(all) : ({ params }: DraftBlock) => params;
  const blocks = all
    .filter((block) => !isPort(block))
    .map((block): BlockData => {
      const { gap, grc, type, frozen = [] } = block;
      return {
        name: nameOf(block),
        type: gap ? gapType(type) : type,
        params: paramsOf(block),
        comment: lines([
          isNamesake(block) && commentOf(grc),
          frozen.length > 0 && `Worked out once from ${listOf([...new Set(frozen)])}.`,
          gap && `NOT IMPORTED: ${gap}`,
        ]),
      };
    });
  const used = usedVariables(blocks, variables);
  const ports = (type: string) => all.filter((block) => isPort(block) && block.type === type).map(nameOf);
  const watch = new Map<string, PlotKind[]>();
  for (const { plots, inputs } of converted.blocks) {
    if (plots) watch.set(edgeOf(inputs[0]), [...new Set([...(watch.get(edgeOf(inputs[0])) ?? []), ...plots])]);
  }
  const places = new Map(all.filter(isNamesake).map((block) => [nameOf(block), block.grc.position]));
  const option = (key: string) =>
    file.options
      .get(key)
      ?.trim()
      .replace(/^Not titled yet$/, '');
  const notes = file.blocks.filter(({ id, state }) => id === 'note' && state === 'enabled');
  const data = {
    comment: lines([
      option('title') && option('description'),
      option('author') && `Author: ${option('author')}`,
      option('copyright') && `Copyright: ${option('copyright')}`,
      option('comment'),
      ...notes.map((note) => lines([note.params.get('note'), commentOf(note)])),
      ...converted.remarks,
    ]),
    description: (option('title') || option('description'))?.replace(/\s+/g, ' '),
    variables: byKey(used, (name) => variables.written.get(name)?.raw as PlainValue),
    variableComments: byKey(used, (name) => commentOf(variables.blocks.get(name))),
    inputs: ports('input'),
    outputs: ports('output'),
    blocks,
    connections: chainsOf(all, nameOf, edgeOf),
    controls: byKey(used, (name) => variables.controlOf(name)),
    watch: Object.fromEntries(watch),
    layout: byKey(places.keys(), (name) => places.get(name)),
  };
  return { data, names };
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
    const base =
      plainName(block.grc.name) +
      (main.get(block.grc) === block || main.get(block.grc)?.type === block.type ? '' : `_${plainName(block.type)}`);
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
function usedVariables(blocks: readonly BlockData[], { written }: Variables): string[] {
  const used = new Set(blocks.flatMap(({ params }) => variablesIn(params)));
  for (const name of used) for (const inner of variablesIn(written.get(name)?.raw as PlainValue)) used.add(inner);
  return [...written.keys()].filter((name) => used.has(name));
}
