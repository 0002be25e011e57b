// What the user does on the canvas, as edits to the text.
import type { FlowgraphData, PlainValue } from '../../../../core/flowgraph/data.js';
import type { PortManual } from '../../../../core/flowgraph/manual.js';
import { FLOWGRAPH_PATH } from '../../../../core/flowgraph/skeleton.js';
import { referencesIn } from '../../../../core/values/scope.js';
import type { Edit } from '../../engine/editing.js';
import type { Graph, GraphLink } from '../../engine/graph.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Selection {
  readonly nodes: readonly string[];
  readonly links: readonly GraphLink[];
}

/** What the palette offers. `type` is a block's, or the path of a flowgraph. */
export interface Addition {
  readonly kind: 'block' | 'input' | 'output';
  readonly type: string;
}

export const nodeNamed = (graph: Graph, name?: string) => graph.nodes.find((node) => node.name === name);

/** As a chain names it: with its port only if there is a choice. */
export const endOf = (name: string, port: string, ports: readonly PortManual[] = []) =>
  ports.length > 1 ? `${name}.${port}` : name;

export const streamOf = (graph: Graph, { from, output }: GraphLink) =>
  endOf(from, output, nodeNamed(graph, from)?.outputs);

const endsOf = (graph: Graph, link: GraphLink) =>
  [streamOf(graph, link), endOf(link.to, link.input, nodeNamed(graph, link.to)?.inputs)] as const;

function freeName(wanted: string, taken: readonly string[]): string {
  let name = wanted;
  for (let i = 2; taken.includes(name); i++) name = `${wanted.replace(/_\d+$/, '')}_${i}`;
  return name;
}

export function nameFor(graph: Graph, { kind, type }: Addition): string {
  const stem = FLOWGRAPH_PATH.test(type) ? type.replace(/^.*[/\\]|\.\w+$/g, '').replace(/[^\w-]/g, '_') : type;
  const names = graph.nodes.map(({ name }) => name);
  return freeName({ input: 'in', output: 'out', block: stem }[kind], names);
}

export const adding = (name: string, { kind, type }: Addition): Edit =>
  kind === 'block' ? ['addBlock', { name, type }] : ['addPort', `${kind}s`, name];

export const cutting = (graph: Graph, link: GraphLink): Edit => ['disconnect', ...endsOf(graph, link)];

/** A new link takes the place of the old one, unless the input takes many. */
export function connecting(graph: Graph, link: GraphLink): Edit[] {
  const port = nodeNamed(graph, link.to)?.inputs.find(({ name }) => name === link.input);
  const present = graph.links.filter(({ to, input }) => to === link.to && input === link.input);
  if (present.some(({ from, output }) => from === link.from && output === link.output)) return [];
  return [...(port?.many ? [] : present.map((old) => cutting(graph, old))), ['connect', ...endsOf(graph, link), true]];
}

export const removing = (graph: Graph, { nodes, links }: Selection): Edit[] => [
  ...links.map((link) => cutting(graph, link)),
  ...nodes.map((name): Edit => ['removeBlock', name]),
];

export function placing(positions: Iterable<readonly [string, Point]>): Edit[] {
  const rounded = [...positions].map(([name, { x, y }]) => [name, [Math.round(x), Math.round(y)]]);
  return [['setPositions', Object.fromEntries(rounded)]];
}

/** These blocks as a flowgraph of their own, with the links between them and the variables that they use. */
export function excerptOf(graph: Graph, names: readonly string[]): FlowgraphData {
  const blocks = graph.nodes.filter(({ name, kind }) => kind === 'block' && names.includes(name));
  const used = new Set(blocks.flatMap(({ params }) => referencesIn(params)));
  for (const name of used) for (const inner of referencesIn(graph.variables[name])) used.add(inner);
  const has = (name: string) => blocks.some((block) => block.name === name);
  return {
    variables: Object.fromEntries(Object.entries(graph.variables).filter(([name]) => used.has(name))),
    blocks: blocks.map(({ name, type, params }) => ({ name, type, params })),
    connections: graph.links.filter(({ from, to }) => has(from) && has(to)).map((link) => endsOf(graph, link)),
  };
}

/** The blocks of `excerpt` under names that are free. A variable that `graph` has already keeps its value. */
export function pasting(graph: Graph, excerpt: Graph): { names: string[]; edits: Edit[] } {
  const names = new Map<string, string>();
  const blocks = excerpt.nodes.filter(({ kind }) => kind === 'block');
  for (const { name } of blocks) {
    names.set(name, freeName(name, [...graph.nodes.map((node) => node.name), ...names.values()]));
  }
  const renamed = (end: string) => end.replace(/^[^.]+/, (name) => names.get(name) ?? name);
  const variables = Object.entries(excerpt.variables).filter(([name]) => !Object.hasOwn(graph.variables, name));
  const links = excerpt.links.filter(({ from, to }) => names.has(from) && names.has(to));
  const edits = [
    ...variables.map(([name, value]): Edit => ['setVariable', name, value as PlainValue]),
    ...blocks.map(({ name, type, params }): Edit => ['addBlock', { name: renamed(name), type, params }]),
    ...links.map((link): Edit => {
      const [from, to] = endsOf(excerpt, link).map(renamed);
      return ['connect', from, to, true];
    }),
  ];
  return { names: [...names.values()], edits };
}
