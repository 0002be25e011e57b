// The YAML editor. Its history is the editor's only one, so undo covers the canvas too.
import { autocompletion } from '@codemirror/autocomplete';
import { yaml } from '@codemirror/lang-yaml';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint';
import type { ChangeSpec } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { basicSetup } from 'codemirror';
import type { BlockManual } from '../../../../../core/flowgraph/manual.js';
import type { Graph } from '../../../engine/graph.js';
import { faultText, type PlacedFault } from '../faults.js';
import { completionsAt } from './completion.js';

const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--soft)', fontStyle: 'italic' },
  { tag: tags.propertyName, color: 'var(--accent)' },
  { tag: tags.string, color: 'var(--good)' },
  { tag: [tags.punctuation, tags.bracket], color: 'var(--soft)' },
]);

interface ViewOptions {
  readonly manuals: readonly BlockManual[];
  graph(): Graph;
  changed(): void;
}

export function yamlView(doc: string, { manuals, graph, changed }: ViewOptions): EditorView {
  return new EditorView({
    doc,
    extensions: [
      basicSetup,
      yaml(),
      syntaxHighlighting(COLOURS),
      lintGutter(),
      autocompletion({
        icons: false,
        override: [({ state, pos, explicit }) => completionsAt(state.sliceDoc(0, pos), explicit, manuals, graph())],
      }),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'YAML' }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && changed()),
    ],
  });
}

/** The smallest single change, so that the cursor and the scroll position stay. */
export function changeTo(before: string, after: string): ChangeSpec | undefined {
  if (before === after) return undefined;
  const most = Math.min(before.length, after.length);
  let [from, kept] = [0, 0];
  while (from < most && before[from] === after[from]) from++;
  while (kept < most - from && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  return { from, to: before.length - kept, insert: after.slice(from, after.length - kept) };
}

function rangeOf({ state: { doc } }: EditorView, { line = 1, column, span }: Partial<PlacedFault>) {
  const { from: start, to: end, text } = doc.line(Math.min(line, doc.lines));
  const from = Math.min(end, start + (column ? column - 1 : Math.max(0, text.search(/\S/))));
  return { from, to: Math.min(end, from + (span ?? text.length)) };
}

export function markFaults(view: EditorView, faults: readonly PlacedFault[]): void {
  const marks = faults
    .filter(({ line }) => line !== undefined)
    .map((fault): Diagnostic => ({ ...rangeOf(view, fault), severity: 'error', message: faultText(fault) }));
  view.dispatch(setDiagnostics(view.state, marks));
}

export function goTo(view: EditorView, place: Pick<PlacedFault, 'line' | 'column'>): void {
  const { from } = rangeOf(view, place);
  view.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: 'center' }) });
}
