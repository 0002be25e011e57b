// A splitting as a flowgraph that gives the same bytes.
import { resolve } from 'node:path';
import { exactly, type Plain } from '../../core/channel-planner/chain.js';
import { snakeCase } from '../../core/values/words.js';
import { STANDARD_STREAM } from '../../host/node/paths.js';
import { type Destination, sinkParams } from './destination.js';
import type { Splitting } from './splitting.js';

type Params = Readonly<Record<string, Plain | undefined>>;

/** A flowgraph's paths start from its own folder, which may be anywhere. */
const absolute = (path: string) => (path === STANDARD_STREAM ? path : resolve(path));

/** JSON's strings are YAML's too, once a dollar sign is kept from naming a variable. */
function written(value: Plain): string {
  if (Array.isArray(value)) return `[${value.map(written).join(', ')}]`;
  if (typeof value === 'object') return `{ ${fieldsOf(value as Params).join(', ')} }`;
  if (typeof value === 'number' || /^[a-z]\w*$/.test(value)) return String(value);
  return JSON.stringify(value.split('$').join('$$'));
}

function fieldsOf(params: Params): string[] {
  return Object.entries(params).flatMap(([key, value]) =>
    value === undefined ? [] : `${snakeCase(key)}: ${written(value)}`,
  );
}

/** With no destination, the channels are the flowgraph's output. */
export function flowgraphText({ source, naming, plan }: Splitting, destination?: Destination): string {
  const { path, format, sampleRate, centerFrequency } = source;
  const recording = {
    path: absolute(path),
    format,
    sampleRate: sampleRate && exactly(sampleRate),
    centerFrequency: centerFrequency && exactly(centerFrequency),
  };
  const sink = destination && sinkParams({ ...destination, out: absolute(destination.out) }, naming);
  const blocks: readonly { name: string; type: string; params: Params }[] = [
    { name: 'recording', type: 'file_source', params: recording },
    ...plan.steps,
    ...(sink ? [{ name: 'files', type: 'file_sink', params: sink }] : []),
  ];
  const lines = [
    ...plan.explanation.map((line) => `# ${line}`),
    'version: 1',
    ...(sink ? [] : ['outputs: [out]']),
    'blocks:',
    ...blocks.flatMap(({ name, type, params }) => [
      `  ${name}:`,
      ...fieldsOf({ type, ...params }).map((field) => `    ${field}`),
    ]),
    'connections:',
    `  - ${[...blocks.map(({ name }) => name), ...(sink ? [] : ['out'])].join(' -> ')}`,
  ];
  return `${lines.join('\n')}\n`;
}
