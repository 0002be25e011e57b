import type { Control } from '../../../../../core/flowgraph/skeleton.js';
import type { Graph } from '../../../engine/graph.js';
import type { OpenFlowgraph } from '../document/open-flowgraph.js';
import { TextField } from './fields.js';
import { shownValue, typedValue } from './values.js';

interface Props {
  readonly open: OpenFlowgraph;
  readonly graph: Graph;
  /** Given while the plots on show differ from the file's. */
  keepPlots?(): void;
}

const CONTROL_KEYS = ['min', 'max', 'step', 'choices'] as const;

const KEYS = {
  '/': 'find a block; Enter adds it',
  'Tab, Enter': 'reach and select a block',
  Arrows: 'move it',
  Delete: 'remove it, or a link',
  'Shift, drag': 'select several',
  'Ctrl A, C, X, V': 'select all, copy, cut, paste',
  'Ctrl Z, Y': 'undo, redo',
  'Ctrl S': 'save',
  'Ctrl Space': 'complete, in the YAML',
};

function Variable({ open, graph, name }: Props & { name: string }) {
  const control: Control = graph.controls?.[name] ?? {};
  const setControl = (key: keyof Control, text: string) =>
    open.edit(({ controls }) => {
      const value = typedValue(text, key === 'choices' ? 'list' : '');
      const changed = { ...controls?.[name], [key]: key === 'choices' && value !== undefined ? [value].flat() : value };
      return [['setControl', name, Object.values(changed).some((each) => each !== undefined) ? changed : undefined]];
    });
  return (
    <div className="variable">
      <TextField
        label={`$${name}`}
        value={shownValue(graph.variables[name])}
        placeholder="required"
        onCommit={(text) => open.edit([['setVariable', name, typedValue(text) ?? null]])}
      >
        <button
          type="button"
          aria-label={`Remove ${name}`}
          onClick={() =>
            open.edit([
              ['setVariable', name, undefined],
              ['setControl', name, undefined],
            ])
          }
        >
          ×
        </button>
      </TextField>
      <details>
        <summary className="soft">Slider or choices</summary>
        {CONTROL_KEYS.map((key) => (
          <TextField
            key={key}
            label={key}
            value={shownValue(control[key])}
            onCommit={(text) => setControl(key, text)}
          />
        ))}
      </details>
    </div>
  );
}

export function FlowgraphInspector({ open, graph, keepPlots }: Props) {
  const setField = (key: 'description' | 'default_input') => (text: string) =>
    open.edit([['setField', key, text.trim() || undefined]]);
  const addVariable = (form: FormData) => {
    const name = String(form.get('name')).trim().replace(/^\$/, '');
    open.edit(({ variables }) => (Object.hasOwn(variables, name) ? [] : [['setVariable', name, null]]));
  };
  return (
    <>
      <TextField label="Description" value={graph.description ?? ''} onCommit={setField('description')} />
      {(graph.defaultInput || graph.nodes.some(({ kind }) => kind === 'input')) && (
        <TextField
          label="Default input"
          value={graph.defaultInput ?? ''}
          help="A recording or a signal flowgraph, by its path from this file."
          onCommit={setField('default_input')}
        />
      )}
      {keepPlots && (
        <button type="button" onClick={keepPlots}>
          Keep these plots in the file
        </button>
      )}
      <h2>Variables</h2>
      {Object.keys(graph.variables).map((name) => (
        <Variable key={name} open={open} graph={graph} name={name} />
      ))}
      <form className="new-variable" action={addVariable}>
        <input name="name" aria-label="New variable" placeholder="New variable" autoComplete="off" required />
        <button type="submit">Add</button>
      </form>
      <h2>Keys</h2>
      <dl className="keys">
        {Object.entries(KEYS).flatMap(([keys, action]) => [<dt key={keys}>{keys}</dt>, <dd key={action}>{action}</dd>])}
      </dl>
    </>
  );
}
