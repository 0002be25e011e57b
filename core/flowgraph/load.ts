import type { Catalogue } from '../block/catalogue.js';
import { PhasebankError } from '../errors.js';
import type { Host } from '../host.js';
import { LIMITS } from '../limits.js';
import { FaultLog, throwFaults } from '../plan/fault-log.js';
import { defaultHost } from '../platform/default.js';
import { path as pathParam } from '../values/kinds.js';
import type { Scope } from '../values/scope.js';
import { bind, type Instantiate } from './binding.js';
import { type Template, TemplateReader } from './template.js';
import { fromCommandLine, scopeOf, unsetVariables } from './variables.js';

/** A flowgraph with every fault ruled out that needs no stream to find. */
export interface Flowgraph {
  readonly path: string;
  readonly description?: string;
  readonly inputs: string[];
  readonly outputs: string[];
  /** Their names. */
  readonly variables: string[];
  /** @internal Their values as the file has them. */
  readonly writtenVariables?: Readonly<Record<string, unknown>>;
  /** @internal Their values in this use of the file. */
  readonly scope?: Scope;
  /** A recording or signal flowgraph, as seen from the working directory. */
  readonly defaultInput?: string;
  /** Every flowgraph file that was read, nested ones too. */
  readonly files: string[];
  /** Makes new nodes, fed by `inputs` and named `prefix` + their name. */
  readonly instantiate: Instantiate;
}

export interface LoadOptions {
  readonly catalogue: Catalogue;
  readonly host?: Host;
  /** Overrides the variables that the file has, and ignores other names. A string is read as on the command line. */
  readonly set?: Readonly<Record<string, unknown>>;
}

export function loadFlowgraph(path: string, options: LoadOptions): Flowgraph {
  const { host = defaultHost() } = options;
  return parseFlowgraph(host.readText(path, LIMITS.flowgraphBytes), { ...options, path });
}

export interface ParseOptions extends LoadOptions {
  /** The name for errors, and the place that the paths in the text start from. */
  readonly path?: string;
}

/** Throws the first fault, which carries the others. */
export function parseFlowgraph(text: string, options: ParseOptions): Flowgraph {
  const { flowgraph, faults } = draftFlowgraph(text, options);
  throwFaults(faults);
  return flowgraph as Flowgraph;
}

/** A flowgraph that may have faults, as it has while a user types. */
export interface Draft {
  /** It leaves out each faulty block and all that it feeds. Undefined if the text could not be read at all. */
  readonly flowgraph?: Flowgraph;
  readonly faults: readonly PhasebankError[];
}

export function draftFlowgraph(text: string, options: ParseOptions): Draft {
  const log = new FaultLog();
  const flowgraph = log.attempt(() => read(text, options, log));
  return { flowgraph, faults: log.faults };
}

function read(text: string, options: ParseOptions, log: FaultLog): Flowgraph {
  const { catalogue, host = defaultHost(), set = {}, path = '<flowgraph>' } = options;
  const reader = new TemplateReader(catalogue, host, log);
  const template = reader.read(path, text, fromCommandLine(set));
  const { document, skeleton } = template;
  const scope = scopeOf(template, fromCommandLine(set));
  for (const unset of unsetVariables(scope)) {
    if (log.closed) break;
    const hint = `Give it one here, or with --set ${unset}=VALUE.`;
    log.add(document.error(['variables', unset], 'key', `the variable "${unset}" has no value`, hint));
  }
  return {
    path,
    description: skeleton.description ?? undefined,
    inputs: skeleton.inputs ?? [],
    outputs: skeleton.outputs ?? [],
    variables: Object.keys(skeleton.variables ?? {}),
    writtenVariables: skeleton.variables ?? {},
    scope,
    defaultInput: log.attempt(() => defaultInputOf(template, scope)),
    files: [...(options.path === undefined ? [] : [path]), ...reader.nestedFiles],
    instantiate: bind(template, scope, log),
  };
}

function defaultInputOf({ document, skeleton }: Template, scope: Scope): string | undefined {
  if (skeleton.default_input === undefined) return undefined;
  if (!skeleton.inputs?.length) {
    const hint = 'Add "inputs: [in]", or remove it.';
    throw document.error(['default_input'], 'key', 'the flowgraph has no input for "default_input" to feed', hint);
  }
  try {
    return pathParam('The default input.').read(skeleton.default_input, scope);
  } catch (error) {
    if (error instanceof PhasebankError) error.location = document.locate(['default_input']);
    throw error;
  }
}
