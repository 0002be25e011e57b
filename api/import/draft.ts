// Our blocks as they are added. Each is planned at once, so the next knows the true type and rate of its input.
import { builtIn } from '../../blocks/index.js';
import type { Declaration } from '../../core/block/declaration.js';
import { PhasebankError } from '../../core/errors.js';
import type { PlainValue, PlainValues } from '../../core/flowgraph/data.js';
import type { Host } from '../../core/host.js';
import { connect, firstOutput } from '../../core/plan/node.js';
import { planGraph } from '../../core/plan/plan.js';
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
  readonly type: string;
  readonly params: PlainValues;
  readonly inputs: readonly DraftBlock[];
  /** A sink has none. */
  readonly spec?: StreamSpec<StreamType>;
}

export function plainOf(setting: Setting): PlainValue | undefined {
  if (setting instanceof Term) return setting.plain;
  if (typeof setting !== 'object') return setting;
  if (Array.isArray(setting)) return setting.map((item) => plainOf(item) ?? null);
  const given = Object.entries(setting).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([key, value]) => [snakeCase(key), plainOf(value)]));
}

export function declarationOf(type: string): Declaration {
  const declaration = builtIn.find(type);
  if (!declaration) throw new PhasebankError(`there is no block "${type}"`);
  return declaration;
}

export function draftBlock(grc: GrcBlock, type: string, settings: Settings, inputs: readonly DraftBlock[], scope: Scope & { host: Host }): DraftBlock {
  const declaration = declarationOf(type);
  const needed = Object.entries(settings).filter(([key, value]) => plainOf(value) !== declaration.params[key]?.fallback);
  const block = { grc, type, params: plainOf(Object.fromEntries(needed)) as PlainValues, inputs };
  if (Object.keys(declaration.outputs).length === 0) return block;
  const params = readParams(declaration.params, block.params, scope);
  const node = connect(grc.name, { declaration, params }, inputs.map((input) => firstOutput(standIn(input))));
  try {
    return { ...block, spec: planGraph([node], { host: scope.host, warn() {} }).edgeAt(firstOutput(node)).spec };
  } catch (error) {
    if (error instanceof PhasebankError) error.message = error.message.replace(`"${grc.name}"`, `as a ${type}`);
    throw error;
  }
}

/** A source with the stream of a block that is planned already. */
function standIn({ grc, spec }: DraftBlock) {
  const { outputs, plan } = declarationOf('noise_source');
  const planned = { outputs: { out: spec }, newClock: false } as unknown as ReturnType<typeof plan>;
  return connect(grc.name, { declaration: { type: 'stream', summary: '', params: {}, inputs: {}, outputs, plan: () => planned }, params: {} });
}
