// A flowgraph's text as the canvas draws it: whatever can be read of it, faults or not.
import { shownPath } from '../../../api/shipped.js';
import type { Catalogue } from '../../../core/block/catalogue.js';
import { Faults } from '../../../core/errors.js';
import { wordsOf } from '../../../core/flowgraph/chains.js';
import type { PlainValues } from '../../../core/flowgraph/data.js';
import { Document } from '../../../core/flowgraph/document.js';
import { type BlockManual, type KeyManual, manualOf, type PortManual } from '../../../core/flowgraph/manual.js';
import type { Presentation, Skeleton } from '../../../core/flowgraph/skeleton.js';
import { checkStructure } from '../../../core/flowgraph/structure.js';
import { type Entry, type Template, TemplateReader } from '../../../core/flowgraph/template.js';
import type { Host } from '../../../core/host.js';
import { FaultLog } from '../../../core/plan/fault-log.js';
import { isMapping } from '../../../core/values/scope.js';

/** A block, a nested flowgraph, or one of the file's own inputs and outputs. */
export interface GraphNode {
  readonly name: string;
  readonly kind: Entry['kind'];
  readonly type: string;
  readonly params: PlainValues;
  readonly inputs: readonly PortManual[];
  readonly outputs: readonly PortManual[];
  /** Where it is declared. */
  readonly lines: readonly [first: number, last: number];
  /** A nested flowgraph: its `file` as faults name it, and the `path` that opens it. */
  readonly nested?: Pick<BlockManual, 'summary'> & { file: string; path: string; parameters: KeyManual[] };
}

export interface GraphLink {
  readonly from: string;
  readonly output: string;
  readonly to: string;
  readonly input: string;
}

export interface Graph extends Presentation {
  readonly nodes: readonly GraphNode[];
  readonly links: readonly GraphLink[];
  readonly description?: string;
  readonly defaultInput?: string;
  readonly variables: PlainValues;
}

/** Undefined if the text is no flowgraph at all. */
export function graphOf(file: string, text: string, catalogue: Catalogue, host: Host): Graph | undefined {
  const template = new Faults().attempt(() => new TemplateReader(catalogue, host, new FaultLog()).read(file, text));
  if (template) {
    const nodes = template.entries.map((entry) => nodeOf(entry, template));
    return { ...settingsOf(template.skeleton), nodes, links: linksOf(template) };
  }
  // The reader refuses a flowgraph with nothing in it, which is how a new one starts.
  const skeleton = new Faults().attempt(() => checkStructure(new Document(file, text), new FaultLog()).skeleton);
  const isEmpty = skeleton && Object.keys({ ...skeleton.blocks, ...skeleton.inputs, ...skeleton.outputs }).length === 0;
  return isEmpty ? { ...settingsOf(skeleton), nodes: [], links: [] } : undefined;
}

function settingsOf({ description, default_input: defaultInput, variables, controls, watch, layout }: Skeleton) {
  const values = (variables ?? {}) as PlainValues;
  return { description: description ?? undefined, defaultInput, variables: values, controls, watch, layout };
}

const anyPort = (name: string): PortManual => ({ name, samples: 'any type', types: [], many: false });

function nodeOf(entry: Entry, { document, skeleton, host }: Template): GraphNode {
  const { name, kind, path, declaration, nested, unknown } = entry;
  const written: unknown = kind === 'block' && skeleton.blocks?.[name];
  const { type = kind, ...params } = (isMapping(written) ? written : {}) as PlainValues;
  const ports = unknown ? [['in'], ['out']] : [[...entry.inputs.keys()], entry.outputs];
  const { inputs, outputs } = declaration
    ? manualOf(declaration, '')
    : { inputs: ports[0].map(anyPort), outputs: ports[1].map(anyPort) };
  const first = document.locate(path, 'key').line;
  const last = Math.max(...['type', ...Object.keys(params)].map((key) => document.locate([...path, key]).line));
  const node = { name, kind, type: String(type), params, inputs, outputs, lines: [first, last] as const };
  if (!nested) return node;
  const { file } = nested.document;
  const parameters = Object.entries(nested.skeleton.variables ?? {}).map(([variable, value]) => {
    return { name: variable, kind: '', help: '', required: value === null, default: value ?? undefined };
  });
  const summary = nested.skeleton.description ?? '';
  return { ...node, nested: { file, path: shownPath(file, host), summary, parameters } };
}

function linksOf({ entries, wiring, skeleton }: Template): GraphLink[] {
  const wired = entries.flatMap((entry) =>
    [...wiring.feedsOf(entry)].flatMap(([input, links]) =>
      links.map(({ from, output = 'out' }) => ({ from: from.name, output, to: entry.name, input })),
    ),
  );
  // A block of an unknown type has no ports to be wired to, but a typing error should not tear the picture apart.
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  const loose = (skeleton.connections ?? []).flatMap((chain) => {
    const names = wordsOf(chain).map(({ text }) => text.split('.')[0]);
    return names.slice(1).flatMap((to, i) => {
      const from = byName.get(names[i]);
      const output = from?.unknown ? 'out' : from?.outputs[0];
      return output && byName.get(to)?.unknown ? [{ from: names[i], output, to, input: 'in' }] : [];
    });
  });
  return [...wired, ...loose];
}
