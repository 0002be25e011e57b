// Our blocks as they are added. Each is planned at once, so the next knows the true type and rate of its input.
import { builtIn } from '../../blocks/index.js';
import type { BlockPlan, Declaration } from '../../core/block/declaration.js';
import { PhasebankError } from '../../core/errors.js';
import type { PlainValue, PlainValues } from '../../core/flowgraph/data.js';
import type { PlotKind } from '../../core/flowgraph/skeleton.js';
import { connect, firstOutput } from '../../core/plan/node.js';
import { operationsPerSecond, planGraph } from '../../core/plan/plan.js';
import type { StreamSpec, StreamType } from '../../core/stream/spec.js';
import { readParams } from '../../core/values/param.js';
import type { Scope } from '../../core/values/scope.js';
import { snakeCase } from '../../core/values/words.js';
import type { GrcBlock } from './grc-file.js';
import type { Setting, Settings } from './row.js';
import { Term } from './term.js';

export interface DraftBlock {
  /** The block that it comes from. */
  readonly grc: GrcBlock;
  /** One of our types, the path of a nested flowgraph, or `input` or `output` for the flowgraph's own. */
  readonly type: string;
  readonly params: PlainValues;
  readonly inputs: readonly DraftBlock[];
  /** A sink has none. */
  readonly spec?: StreamSpec<StreamType>;
  /** Variables that its parameters depend on, but do not name. */
  readonly frozen?: readonly string[];
  /** Set if this is only an output of a nested flowgraph or a gap, and no block of its own. */
  readonly port?: { readonly of: DraftBlock; readonly name?: string };
  /** For a sink that stands for a plot, and is needed only if nothing else reads its input. */
  readonly plots?: readonly PlotKind[];
  /** For a nested flowgraph. */
  readonly hasOutputs?: boolean;
  /** In each second of signal. */
  readonly operations?: number;
  /** Why it could not be imported. */
  readonly gap?: string;
}

export function plainOf(setting: Setting): PlainValue | undefined {
  if (setting instanceof Term) return setting.plain;
  if (typeof setting !== 'object') return setting;
  if (Array.isArray(setting)) return setting.map((item) => plainOf(item) ?? null);
  const given = Object.entries(setting).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([key, value]) => [snakeCase(key), shortened(key, plainOf(value))]));
}

/** A vector may have thousands of items. One weight serves all channels. */
function shortened(key: string, value?: PlainValue): PlainValue | undefined {
  if (key === 'weights' && Array.isArray(value) && new Set(value).size === 1) return value[0];
  return key === 'channels' ? withRanges(value) : value;
}

/** `[4, 5, 6, 7, 0]` is `[4..7, 0]`. */
function withRanges(list?: PlainValue): PlainValue | undefined {
  if (!Array.isArray(list) || !list.every(Number.isInteger)) return list;
  const runs: number[][] = [];
  for (const [i, index] of list.entries()) {
    if (index === list[i - 1] + 1) runs[runs.length - 1].push(index);
    else runs.push([index]);
  }
  return runs.flatMap((run): PlainValue[] => (run.length > 3 ? [`${run[0]}..${run.at(-1)}`] : run));
}

function frozenIn(setting: Setting): readonly string[] {
  if (setting instanceof Term) return setting.frozen;
  return typeof setting === 'object' ? Object.values(setting).flatMap(frozenIn) : [];
}

/** A block that is not planned. */
export function writtenBlock(
  grc: GrcBlock,
  type: string,
  settings: Settings,
  inputs: readonly DraftBlock[],
): DraftBlock {
  const defaults = builtIn.find(type)?.params ?? {};
  const needed = Object.entries(settings).filter(([key, value]) => plainOf(value) !== defaults[key]?.fallback);
  return { grc, type, params: plainOf(Object.fromEntries(needed)) as PlainValues, inputs, frozen: frozenIn(settings) };
}

export function declarationOf(type: string): Declaration {
  const declaration = builtIn.find(type);
  if (!declaration) throw new PhasebankError(`there is no block "${type}"`);
  return declaration;
}

export function draftBlock(
  grc: GrcBlock,
  type: string,
  settings: Settings,
  inputs: readonly DraftBlock[],
  scope: Scope,
): DraftBlock {
  const declaration = declarationOf(type);
  const block = writtenBlock(grc, type, settings, inputs);
  if (Object.keys(declaration.outputs).length === 0) return block;
  const params = readParams(declaration.params, block.params, scope);
  const node = connect(
    grc.name,
    { declaration, params },
    inputs.map((input) => firstOutput(standIn(input))),
  );
  try {
    const plan = planGraph([node], { host: scope.host, warn() {} });
    return { ...block, spec: plan.edgeAt(firstOutput(node)).spec, operations: operationsPerSecond(plan.blocks) };
  } catch (error) {
    if (error instanceof PhasebankError) error.message = error.message.replace(`"${grc.name}"`, `as a ${type}`);
    throw error;
  }
}

/** A source with the stream of a block that is planned already. */
function standIn({ grc, spec }: DraftBlock) {
  const outputs = { out: { types: spec ? [spec.type] : [] } };
  const planned = { outputs: { out: spec }, create() {} } as unknown as BlockPlan;
  return connect(grc.name, {
    declaration: { type: 'stream', summary: '', params: {}, inputs: {}, outputs, plan: () => planned },
    params: {},
  });
}
