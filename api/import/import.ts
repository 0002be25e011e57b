import { writeFlowgraph } from '../../core/flowgraph/write.js';
import { LIMITS } from '../../core/limits.js';
import { requireKnownOptions } from '../../core/values/options.js';
import { type FileBytes, type HostOptions, hostOf, isFileBytes } from '../files.js';
import { convert, type ImportNote, type UnsupportedBlock } from './convert.js';
import { documentOf } from './document.js';
import { readGrc } from './grc-file.js';

export interface ImportOptions extends HostOptions {
  /** Puts seeded signals in place of radios, sound cards, sockets and files, drops outputs and throttles, and bounds the run. */
  readonly simulate?: boolean;
  /** The file to write. Without it, none is written. */
  readonly out?: string;
}

export interface ImportResult {
  /** Whether every block was imported. */
  readonly ok: boolean;
  /** The flowgraph, which the other functions take as it is. */
  readonly flowgraph: { readonly path: string; readonly text: string };
  readonly unsupported: readonly UnsupportedBlock[];
  readonly notes: readonly ImportNote[];
}

/** Turns a GNU Radio Companion file into a flowgraph. It throws only if the file cannot be read at all. */
export function importFlowgraph(source: string | FileBytes, options: ImportOptions = {}): ImportResult {
  requireKnownOptions(options, ['host', 'simulate', 'out']);
  const { simulate = false, out } = options;
  const [host, path] = isFileBytes(source) ? [hostOf(options, [source]), source.name] : [hostOf(options), source];
  const file = readGrc(path, host.readText(path, LIMITS.flowgraphBytes));
  const converted = convert(file, { simulate, host });
  const text = writeFlowgraph(documentOf(file, converted));
  if (out !== undefined) host.writeFile(out, text);
  const { unsupported, notes } = converted;
  return { ok: unsupported.length === 0, flowgraph: { path: out ?? path, text }, unsupported, notes };
}
