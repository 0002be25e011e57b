// A flowgraph as users hold it: its text, and what that declares. Each use reads it again, with its own variables.
import { PhasebankError } from '../core/errors.js';
import { Document } from '../core/flowgraph/document.js';
import { checkStructure } from '../core/flowgraph/structure.js';
import type { Host } from '../core/host.js';
import { LIMITS } from '../core/limits.js';
import { FaultLog } from '../core/plan/fault-log.js';
import { isMapping } from '../core/values/scope.js';
import { quoted } from '../core/values/words.js';
import { type HostOptions, hostOf } from './files.js';
import { importWhole } from './import/import.js';
import { requireKnownOptions } from './options.js';
import { findFlowgraph } from './shipped.js';

export interface Flowgraph {
  /** Its name in errors, and the place that the paths in it start from. */
  readonly path?: string;
  readonly text: string;
  readonly description?: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Their values, as written. */
  readonly variables: Readonly<Record<string, unknown>>;
  /** What an import made of hierarchical blocks. Each is used in place of a file at its path. */
  readonly nested?: readonly { readonly path: string; readonly text: string }[];
}

/** A flowgraph, its path, or the short name of one that comes with the package, such as `receivers/polyphase.yaml`. */
export type FlowgraphSource = Flowgraph | string;

export const isFlowgraph = (value: unknown): value is Flowgraph => isMapping(value) && typeof value.text === 'string';

/** Reads a YAML file, or imports a .grc file. It throws if that is no flowgraph at all; `checkFlowgraph` finds the faults in its blocks. */
export function loadFlowgraph(path: string, options: HostOptions = {}): Flowgraph {
  requireKnownOptions(options, ['host']);
  const found = textOf(path, hostOf(options));
  return isFlowgraph(found) && found.nested ? found : parseFlowgraph(found.text, { path: found.path });
}

/** As `loadFlowgraph`, from text. Without a `path`, the paths in it start from the working directory. */
export function parseFlowgraph(text: string, options: { readonly path?: string } = {}): Flowgraph {
  requireKnownOptions(options, ['path']);
  if (typeof text !== 'string') throw new PhasebankError(`expected the text of a flowgraph, not ${quoted(text)}`);
  const { path } = options;
  const document = new Document(path ?? '<flowgraph>', text);
  const { description, inputs, outputs, variables } = checkStructure(document, new FaultLog()).skeleton;
  return {
    path,
    text,
    description: description ?? undefined,
    inputs: inputs ?? [],
    outputs: outputs ?? [],
    variables: variables ?? {},
  };
}

export function textOf(source: FlowgraphSource, host: Host): Pick<Flowgraph, 'path' | 'text' | 'nested'> {
  if (isFlowgraph(source)) return source;
  if (typeof source !== 'string') {
    throw new PhasebankError(`expected a flowgraph or its path, not ${quoted(source)}`, {
      hint: 'Give a path such as "receivers/polyphase.yaml", or what loadFlowgraph or parseFlowgraph returns.',
    });
  }
  if (source.includes('\n')) {
    throw new PhasebankError('expected the path of a flowgraph, not its text', { hint: 'Use parseFlowgraph(text).' });
  }
  const path = findFlowgraph(source, host);
  if (/\.grc$/i.test(path)) return importWhole(path, host);
  return { path, text: host.readText(path, LIMITS.flowgraphBytes) };
}
