import { PhasebankError } from '../../core/errors.js';
import { writeFlowgraph } from '../../core/flowgraph/write.js';
import type { Host } from '../../core/host.js';
import { LIMITS } from '../../core/limits.js';
import { throwFaults } from '../../core/plan/fault-log.js';
import { requireKnownOptions } from '../../core/values/options.js';
import { quoted } from '../../core/values/words.js';
import { type FileBytes, type HostOptions, hostOf, isFileBytes } from '../files.js';
import type { Flowgraph } from '../flowgraph.js';
import { findFlowgraph } from '../shipped.js';
import type { ImportNote, UnsupportedBlock } from './convert.js';
import { readGrc } from './grc-file.js';
import { Importer } from './importer.js';

export interface ImportOptions extends HostOptions {
  /** Puts seeded signals in place of radios, sound cards, sockets and files, drops outputs and throttles, and bounds the run. */
  readonly simulate?: boolean;
  /** The file to write. Without it, none is written. */
  readonly out?: string;
}

export interface ImportResult {
  /** Whether every block was imported. */
  readonly ok: boolean;
  /** The other functions take it as it is. */
  readonly flowgraph: Flowgraph;
  readonly unsupported: readonly UnsupportedBlock[];
  readonly notes: readonly ImportNote[];
}

/** Turns a GNU Radio Companion file into a flowgraph. It throws only if the file cannot be read at all. */
export function importFlowgraph(source: string | FileBytes, options: ImportOptions = {}): ImportResult {
  requireKnownOptions(options, ['host', 'simulate', 'out']);
  const { simulate = false, out } = options;
  if (typeof source !== 'string' && !isFileBytes(source)) {
    throw new PhasebankError(`expected the path of a .grc file, or { name, bytes }, not ${quoted(source)}`);
  }
  const [host, path] = isFileBytes(source)
    ? [hostOf(options, [source]), source.name]
    : [hostOf(options), findFlowgraph(source, hostOf(options))];
  if (out !== undefined && host.resolve(host.realPath(out)) === host.resolve(host.realPath(path))) {
    throw new PhasebankError(`${out} is the file that is being imported`, {
      hint: 'Name another, such as radio.yaml.',
    });
  }
  const file = readGrc(path, host.readText(path, LIMITS.flowgraphBytes));
  const target = out ?? path;
  const importer = new Importer(
    host,
    simulate,
    host
      .basename(target)
      .replace(/\.\w+$/, '')
      .replace(/[^\w-]/g, '_'),
  );
  const { data, unsupported, notes } = importer.import({ path, file });
  const text = writeFlowgraph(data);

  const nested = [...nestedIn(text, importer.nested)].map((name) => ({
    path: host.locate(host.dirname(target), `./${name}`),
    text: importer.nested.get(name) as string,
  }));
  const { description, inputs = [], outputs = [], variables = {} } = data;
  const flowgraph = { path: target, text, description, inputs, outputs, variables, nested };
  if (out !== undefined) for (const each of [...nested, flowgraph]) host.writeFile(each.path, each.text);
  return { ok: unsupported.length === 0, flowgraph, unsupported, notes };
}

/** An earlier pass may have made some that the last did not use. */
function nestedIn(text: string, all: ReadonlyMap<string, string>): Set<string> {
  const namedIn = (user: string) => [...all.keys()].filter((name) => user.includes(`./${name}`));
  const used = new Set(namedIn(text));
  for (const name of used) for (const inner of namedIn(all.get(name) as string)) used.add(inner);
  return used;
}

/** For a .grc file that stands in place of a flowgraph, which must then have no gaps. */
export function importWhole(path: string, host: Host): Flowgraph {
  const { flowgraph, unsupported } = importFlowgraph(path, { host });
  const hint = `"phasebank import ${path}" writes the rest, with the gaps marked.`;
  throwFaults(
    unsupported.map(({ block, id, reason }, i) => {
      const message = `${path}: cannot import "${block}" (${id}): ${reason}`;
      return Object.assign(new PhasebankError(message, { hint: i === unsupported.length - 1 ? hint : undefined }), {
        block,
      });
    }),
  );
  return flowgraph;
}
