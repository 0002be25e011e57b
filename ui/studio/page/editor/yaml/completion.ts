// Completion from the blocks' declarations. The text is half typed, so it is scanned and not parsed.
import type { Completion, CompletionResult } from '@codemirror/autocomplete';
import type { BlockManual, KeyManual, ParameterManual } from '../../../../../core/flowgraph/manual.js';
import { PLOT_KINDS, skeletonSchema } from '../../../../../core/flowgraph/skeleton.js';
import type { Graph } from '../../../engine/graph.js';
import { nodeNamed } from '../edits.js';

/** A mapping that is open at the cursor. */
interface Mapping {
  /** Undefined inside braces. */
  readonly indent?: number;
  readonly values: Map<string, string>;
  /** The key whose value is being written. */
  key?: string;
}

const TOKEN = /"[^"]*"?|'[^']*'?|(?<!\S)#.*|\$\{\w*\}?|\[[^\]]*\]?|[{},]|([^\s{},:"']+):(?=\s|$)|[^\s{},]+/g;

/** The mappings around the end of `text`, outermost first. */
function mappingsAround(text: string): Mapping[] {
  const open: Mapping[] = [];
  const lines = text.split('\n');
  for (const [i, line] of lines.entries()) {
    const indent = line.search(/\S|$/);
    const inBraces = open.some((mapping) => mapping.indent === undefined);
    if (!inBraces && (/^\s*[^\s#]/.test(line) || i === lines.length - 1)) {
      while ((open.at(-1)?.indent ?? -1) > indent) open.pop();
      const sibling = open.at(-1);
      if (sibling?.indent === indent && line[indent] !== '-') sibling.key = undefined;
      else open.push({ indent, values: new Map() });
    }
    for (const [token, key] of line.matchAll(TOKEN)) {
      const inner = open.at(-1);
      if (token === '{') open.push({ values: new Map() });
      else if (!inner || token.startsWith('#')) break;
      else if (token === '}' && inner.indent === undefined) open.pop();
      else if (token === ',' && inner.indent === undefined) inner.key = undefined;
      else if (inner.key !== undefined) inner.values.set(inner.key, token.replace(/["']/g, ''));
      else if (key) Object.assign(inner, { key }).values.set(key, '');
    }
  }
  return open;
}

const words = (labels: readonly (string | boolean)[] = []): Completion[] =>
  labels.map((word) => ({ label: `${word}` }));

const keyOf = ({ name, kind, help, required }: Partial<KeyManual>): Completion => ({
  label: `${name}`,
  apply: `${name}: `,
  detail: kind && kind.length < 24 ? kind : undefined,
  info: help,
  boost: required ? 1 : 0,
});

function inMapping({ key, values }: Mapping, keys: readonly Partial<KeyManual>[]): Completion[] {
  if (key !== undefined) return words(keys.find(({ name }) => name === key)?.choices);
  return keys.filter(({ name = '' }) => !values.has(name)).map(keyOf);
}

/** The keys of the form that the mapping has picked, or else those that pick one. */
function keysOfForms({ forms }: Partial<ParameterManual>, { values }: Mapping): Partial<KeyManual>[] {
  const picking = [...new Set(forms?.flatMap(({ fixed }) => Object.keys(fixed)))].map((name) => {
    return { name, required: true, choices: forms?.flatMap(({ fixed }) => fixed[name] ?? []) };
  });
  const fitting = forms?.filter(({ fixed }) => picking.every(({ name }) => fixed[name] === values.get(name)));
  return [...picking, ...(fitting?.flatMap(({ keys }) => keys) ?? [])];
}

function inBlock([blocks, block, inner]: Mapping[], manuals: readonly BlockManual[], graph: Graph): Completion[] {
  if (!block) return [];
  if (block.key === 'type')
    return manuals.map(({ type, family, summary }) => ({ label: type, detail: family, info: summary }));
  const node = nodeNamed(graph, blocks.key);
  const type = block.values.get('type') ?? node?.type;
  const parameters = manuals.find((manual) => manual.type === type)?.parameters ?? node?.nested?.parameters ?? [];
  if (!inner) return inMapping(block, [{ name: 'type', required: true }, ...parameters]);
  return inMapping(inner, keysOfForms(parameters.find(({ name }) => name === block.key) ?? {}, inner));
}

function optionsAt(before: string, manuals: readonly BlockManual[], graph: Graph): Completion[] {
  if (/\$\{?$/.test(before)) return words(Object.keys(graph.variables));
  const [top, ...inner] = mappingsAround(before);
  const names = graph.nodes.map(({ name, type }) => ({ label: name, detail: type }));
  switch (top?.key) {
    case undefined: {
      const keys = Object.entries(skeletonSchema.properties);
      return inMapping(
        top,
        keys.map(([name, { description }]) => ({ name, help: description })),
      );
    }
    case 'blocks':
      return inBlock(inner, manuals, graph);
    case 'connections': {
      const node = nodeNamed(graph, /([^\s>]+)\.$/.exec(before)?.[1]);
      return node
        ? [...node.inputs, ...node.outputs].map(({ name, samples }) => ({ label: name, detail: samples }))
        : names;
    }
    case 'controls':
      return inner[1]
        ? inMapping(
            inner[1],
            skeletonSchema.properties.controls.additionalProperties.propertyNames.enum.map((name) => ({ name })),
          )
        : words(Object.keys(graph.variables));
    case 'watch':
      return inner[0]?.key ? words(PLOT_KINDS) : names;
    default:
      return ['expect', 'layout'].includes(top.key) ? names : [];
  }
}

/** `text` runs up to the cursor. Unless it was `asked` for, the list opens only once a word has begun. */
export function completionsAt(
  text: string,
  asked: boolean,
  manuals: readonly BlockManual[],
  graph: Graph,
): CompletionResult | null {
  const line = text.slice(text.lastIndexOf('\n') + 1);
  const from = text.length - (/\w*$/.exec(line)?.[0].length ?? 0);
  if (/(?<!\S)#/.test(line) || !(asked || /[\w$.]$/.test(line))) return null;
  return { from, options: optionsAt(text.slice(0, from), manuals, graph), validFor: /^\w*$/ };
}
