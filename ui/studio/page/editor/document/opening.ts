import { plainText } from '../../../../../core/flowgraph/edit/line-ends.js';
import { engine } from '../../engine-client.js';
import { Drafts } from './drafts.js';
import { OpenFlowgraph } from './open-flowgraph.js';
import { readSource, type Source } from './source.js';

/** With the edits that were left unsaved, if there are any. */
export async function openFlowgraph(query: string): Promise<OpenFlowgraph> {
  const [folder, manuals] = await Promise.all([engine.call('folder'), engine.call('listBlocks')]);
  const drafts = new Drafts(folder);
  const draft = drafts.get(query);
  const source = await readSource(new URLSearchParams(query)).catch((error): Source => {
    // The file has gone, as one that was dropped on an exported studio does at a reload. Its draft has not.
    if (!draft || error.lost) throw error;
    return { title: draft.title, text: '', location: draft.title, newName: draft.title };
  });
  const open = new OpenFlowgraph(query, source, manuals, drafts);
  if (source.warnings?.length) open.update({ notice: { kind: 'info', message: source.warnings.join('\n') } });
  if (draft && draft.text !== plainText(source.text)) {
    // With the revision that the edits began from, saving notices a change on disk since then.
    open.update({ source: { ...source, revision: source.revision && draft.revision } });
    open.setText(draft.text);
    const message = 'Your unsaved edits were restored.';
    open.update({ notice: { kind: 'info', message, actions: { 'Discard them': () => revertTo(open, source) } } });
  }
  await open.redraw();
  return open;
}

/** Undo brings the edits back. */
export function revertTo(open: OpenFlowgraph, source: Source): void {
  open.setText(source.text);
  open.setSource(source);
}

export async function readAgain(open: OpenFlowgraph): Promise<void> {
  revertTo(open, await readSource(new URLSearchParams(open.query)));
}

/** Takes up changes that other programs made to the files, unless there are edits to lose. */
export async function followDisk(open: OpenFlowgraph): Promise<void> {
  open.checkAgain();
  if (!open.state.value.source.revision) return;
  const source = await readSource(new URLSearchParams(open.query)).catch(() => undefined);
  const { unsaved, source: known } = open.state.value;
  if (source && !unsaved && source.revision !== known.revision) revertTo(open, source);
}
