import type { KeyManual, PortManual } from '../../../../../core/flowgraph/manual.js';
import { isMapping } from '../../../../../core/values/scope.js';
import type { Graph, GraphNode } from '../../../engine/graph.js';
import { linkTo } from '../../route.js';
import type { OpenFlowgraph } from '../document/open-flowgraph.js';
import { connecting, cutting, streamOf } from '../edits.js';
import type { PlacedFault } from '../faults.js';
import { ChoiceField, TextField } from './fields.js';
import { Help } from './help.js';
import { ParameterField } from './parameter-field.js';

interface Props {
  readonly open: OpenFlowgraph;
  readonly graph: Graph;
  readonly node: GraphNode;
  readonly faults: readonly PlacedFault[];
  /** What the block chose for itself. */
  readonly note?: string;
  onRenamed(name: string): void;
}

export function BlockInspector({ open, graph, node, faults, note, onRenamed }: Props) {
  const { name, type, params, nested } = node;
  const manual = node.kind === 'block' ? open.manuals.find((each) => each.type === type) : undefined;
  const declared: readonly KeyManual[] = manual?.parameters ?? nested?.parameters ?? [];
  const unknown = Object.keys(params)
    .filter((key) => !declared.some((each) => each.name === key))
    .map((key) => ({
      name: key,
      kind: '',
      required: false,
      help: 'The block has no such parameter. Empty it to remove it.',
    }));
  const variables = Object.keys(graph.variables).map((variable) => `$${variable}`);

  function field(parameter: KeyManual) {
    const key = parameter.name;
    const invalid = faults.some(
      ({ message }) => message.includes(`: ${key}: `) || message.includes(`parameter "${key}"`),
    );
    // A design that a variable holds is edited there, for every block that shares it.
    const variable = /^\$(\w+)$/.exec(String(params[key]))?.[1] ?? '';
    const isShared = isMapping(graph.variables[variable]);
    return (
      <ParameterField
        key={key}
        manual={isShared ? { ...parameter, help: `${parameter.help} It is held in $${variable}.` } : parameter}
        value={isShared ? graph.variables[variable] : params[key]}
        variables={variables}
        invalid={invalid}
        onChange={(path, value) =>
          open.edit([
            isShared && (path.length > 0 || isMapping(value))
              ? ['setVariable', [variable, ...path], value]
              : ['setParameter', name, [key, ...path], value],
          ])
        }
      />
    );
  }

  return (
    <>
      <h2>{type}</h2>
      <p className="soft">
        <Help text={manual?.summary ?? nested?.summary} />
      </p>
      {nested && <a href={linkTo('editor', { path: nested.path })}>Open this flowgraph</a>}
      <TextField
        label="Name"
        value={name}
        onCommit={async (text) => (await open.edit([['renameBlock', name, text.trim()]])) && onRenamed(text.trim())}
      />
      {[...declared, ...unknown].map(field)}
      {node.inputs.map((port) => (
        <Feeds key={port.name} open={open} graph={graph} node={node} port={port} />
      ))}
      {manual?.details && (
        <p className="soft details">
          <Help text={manual.details} />
        </p>
      )}
      <footer>
        {faults.map(({ message, hint }) => (
          <p key={message} className="fault" title={hint}>
            {message.replace(`"${name}": `, '')}
          </p>
        ))}
        {note && <p className="note">{note}</p>}
      </footer>
    </>
  );
}

/** What feeds an input. It is how the keyboard connects blocks. */
function Feeds({ open, graph, node, port }: Pick<Props, 'open' | 'graph' | 'node'> & { port: PortManual }) {
  const possible = graph.nodes
    .filter((other) => other !== node)
    .flatMap(({ name: from, outputs }) =>
      outputs.map(({ name }) => ({ from, output: name, to: node.name, input: port.name })),
    );
  const links = graph.links.filter(({ to, input }) => to === node.name && input === port.name);
  return (port.many || links.length === 0 ? [...links, undefined] : links).map((link, i) => {
    const label = `Input ${port.name}${port.many ? ` ${i + 1}` : ''}`;
    return (
      <ChoiceField
        key={label}
        label={label}
        unit={port.samples.split(';')[0]}
        value={link ? streamOf(graph, link) : ''}
        none="(not connected)"
        choices={possible.map((each) => streamOf(graph, each))}
        onCommit={(stream) => {
          const chosen = possible.find((each) => streamOf(graph, each) === stream);
          open.edit((now) => [
            ...(link && (port.many || !chosen) ? [cutting(now, link)] : []),
            ...(chosen ? connecting(now, chosen) : []),
          ]);
        }}
      />
    );
  });
}
