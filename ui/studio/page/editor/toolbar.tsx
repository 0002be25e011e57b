import { redo, redoDepth, undo, undoDepth } from '@codemirror/commands';
import { useState } from 'react';
import { plural } from '../../../../core/values/words.js';
import { useLibrary } from '../files/library.js';
import { linkTo } from '../route.js';
import { isServed } from '../transport.js';
import { LinkDialog, OpenDialog, SaveAsDialog } from './dialogs.js';
import type { EditorState, OpenFlowgraph } from './document/open-flowgraph.js';
import { save } from './document/saving.js';
import { linkToNew } from './document/source.js';
import { useShortcuts } from './shortcuts.js';

interface Props {
  readonly open: OpenFlowgraph;
  readonly state: EditorState;
  readonly input?: string;
  readonly showsYaml: boolean;
  onShowYaml(shown: boolean): void;
}

function verdictOn({ check, text, graph }: EditorState): [kind: string, words: string] {
  if (check?.text !== text) return ['soft', 'Checking…'];
  if (graph.nodes.length === 0 && check.faults[0]?.message.includes('is empty')) return ['soft', 'Empty'];
  if (!check.ok) return ['fault', plural(check.faults.length, 'fault')];
  return check.planned ? ['ready', 'Ready to run'] : ['warning', 'Choose an input'];
}

export function Toolbar({ open, state, input, showsYaml, onShowYaml }: Props) {
  const { source, unsaved, graph } = state;
  const [dialog, setDialog] = useState<'open' | 'save as' | 'link'>();
  const close = () => setDialog(undefined);
  const saveNow = () => (source.revision ? save(open) : setDialog('save as'));
  const [back, forward] = [undo, redo].map((step) => () => open.settled().then(() => step(open.view)));
  useShortcuts({ 'Ctrl+s': saveNow, 'Ctrl+z': back, 'Ctrl+y': forward, 'Ctrl+Shift+z': forward });
  const button = (label: string, act: () => unknown, enabled = true, title?: string) => (
    <button type="button" onClick={act} disabled={!enabled} title={title}>
      {label}
    </button>
  );
  const [verdictKind, verdict] = verdictOn(state);

  return (
    <div className="editor-toolbar">
      <h1 title={source.title}>{source.title}</h1>
      <span className="save-state soft">{unsaved ? 'Unsaved edits' : source.revision ? 'Saved' : ''}</span>
      {button('New', () => location.assign(linkToNew()))}
      {button('Open…', () => setDialog('open'))}
      {source.revision && button('Save', saveNow, true, 'Ctrl+S')}
      {button('Save as…', () => setDialog('save as'))}
      {!isServed && button('Link…', () => setDialog('link'), true, 'Put this flowgraph in a link')}
      <span className="gap" />
      {button('Undo', back, undoDepth(open.view.state) > 0, 'Ctrl+Z')}
      {button('Redo', forward, redoDepth(open.view.state) > 0, 'Ctrl+Y')}
      {button(
        'Arrange',
        () => open.edit([['setPositions', undefined]]),
        !!graph.layout,
        'Lay the blocks out, and drop their positions from the file',
      )}
      <span className="gap" />
      {(input || graph.nodes.some(({ kind }) => kind === 'input')) && (
        <InputChoice open={open} state={state} input={input} />
      )}
      <output className={`verdict ${verdictKind}`}>{verdict}</output>
      <button type="button" aria-pressed={showsYaml} onClick={() => onShowYaml(!showsYaml)}>
        YAML
      </button>
      {dialog === 'open' && <OpenDialog open={open} close={close} />}
      {dialog === 'save as' && <SaveAsDialog open={open} input={input} close={close} />}
      {dialog === 'link' && <LinkDialog open={open} input={input} close={close} />}
    </div>
  );
}

function InputChoice({ open, state: { graph }, input = '' }: Pick<Props, 'open' | 'state' | 'input'>) {
  const { recordings = [], own = [], shipped = [] } = useLibrary().library ?? {};
  const signals = (flowgraphs: typeof own) =>
    flowgraphs.filter(({ inputs, outputs }) => !inputs.length && outputs.length);
  const groups = Object.entries({
    Recordings: recordings,
    'Your signals': signals(own),
    'Shipped signals': signals(shipped),
  });
  const isListed = !input || groups.some(([, files]) => files.some(({ path }) => path === input));
  const choose = (path: string) =>
    location.replace(linkTo('editor', [...new URLSearchParams(open.query), ...(path ? [['input', path]] : [])]));
  return (
    <>
      <label htmlFor="editor-input">Input</label>
      <select id="editor-input" value={input} onChange={({ target }) => choose(target.value)}>
        <option value="">{graph.defaultInput ? `${graph.defaultInput.split('/').at(-1)} (default)` : 'None'}</option>
        {!isListed && <option>{input}</option>}
        {groups
          .filter(([, files]) => files.length > 0)
          .map(([label, files]) => (
            <optgroup key={label} label={label}>
              {files.map(({ path }) => (
                <option key={path}>{path}</option>
              ))}
            </optgroup>
          ))}
      </select>
    </>
  );
}
