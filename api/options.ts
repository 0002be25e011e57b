// Options that several functions share.
import { builtIn } from '../blocks/index.js';
import type { AnyBlock } from '../core/block/block.js';
import type { Catalogue } from '../core/block/catalogue.js';
import { PhasebankError } from '../core/errors.js';
import type { RunOptions } from '../core/run/runner.js';
import type { Signal } from '../core/rx/signal.js';
import type { FileBytes, HostOptions } from './files.js';
import type { FlowgraphSource } from './flowgraph.js';
import { RECORDING_OPTIONS, type RecordingOptions } from './run/recording.js';

export { requireKnownOptions } from '../core/values/options.js';

/** The path of a recording, a signal flowgraph, a recording's bytes, or a stream. */
export type Input = FlowgraphSource | FileBytes | Signal;

export interface BlockOptions {
  /** Your own blocks, from `defineBlock`. */
  readonly blocks?: readonly AnyBlock[];
}

export interface LoadOptions extends BlockOptions, HostOptions {
  /** Files to find in memory: nested flowgraphs, taps, or the other half of a SigMF pair. */
  readonly files?: readonly FileBytes[];
  /** Values for variables, in whichever flowgraphs have them. A string is read as on the command line. */
  readonly variables?: Readonly<Record<string, unknown>>;
  /** Hears each warning as it comes. */
  readonly warn?: (message: string) => void;
}

export interface FlowgraphOptions extends LoadOptions, RecordingOptions {
  /** One input; or several, in the order of the ports or by their names. */
  readonly input?: Input | readonly Input[] | Readonly<Record<string, Input>>;
}

export type EngineOptions = Pick<RunOptions, 'backend' | 'chunk' | 'threads' | 'signal' | 'onProgress'>;

export { RECORDING_OPTIONS };
export const LOAD_OPTIONS = ['variables', 'blocks', 'files', 'host', 'warn'] as const;
export const FLOWGRAPH_OPTIONS = [...LOAD_OPTIONS, 'input', ...RECORDING_OPTIONS] as const;
export const ENGINE_OPTIONS = ['backend', 'chunk', 'threads', 'signal', 'onProgress'] as const;

export function engineOptions({ backend, chunk, threads, signal, onProgress }: EngineOptions): EngineOptions {
  return { backend, chunk, threads, signal, onProgress };
}

export function catalogueOf({ blocks = [] }: BlockOptions): Catalogue {
  if (Array.isArray(blocks) && blocks.every((block) => block?.declaration)) return builtIn.with(blocks);
  throw new PhasebankError('blocks: expected a list of what defineBlock returns');
}
