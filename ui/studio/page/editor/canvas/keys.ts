// Delete, select all, copy, cut and paste, while the canvas has the focus. The clipboard holds a flowgraph's YAML.
import { type RefObject, useEffect } from 'react';
import { writeFlowgraph } from '../../../../../core/flowgraph/write.js';
import { engine } from '../../engine-client.js';
import { excerptOf, pasting, removing } from '../edits.js';
import type { CanvasProps } from './canvas.js';

export function useCanvasKeys(frame: RefObject<HTMLElement | null>, { open, graph, selection, onSelect }: CanvasProps) {
  const select = (nodes: readonly string[]) => onSelect(() => ({ nodes, links: [] }));

  function remove() {
    open.edit((now) => removing(now, selection));
    select([]);
    frame.current?.focus();
  }

  function copy(event: ClipboardEvent) {
    if (selection.nodes.length === 0) return;
    event.preventDefault();
    event.clipboardData?.setData('text/plain', writeFlowgraph(excerptOf(graph, selection.nodes)));
    if (event.type === 'cut') remove();
  }

  async function paste(text = '') {
    const excerpt = await engine.call('readGraph', { ...open.flowgraph, text });
    if (!excerpt?.nodes.length) throw new Error('The clipboard holds no blocks.');
    await open.edit((now) => {
      const { names, edits } = pasting(now, excerpt);
      select(names);
      return edits;
    });
  }

  function press(event: KeyboardEvent) {
    if (['Delete', 'Backspace'].includes(event.key)) remove();
    else if (event.key === 'a' && (event.ctrlKey || event.metaKey)) select(graph.nodes.map(({ name }) => name));
    else return;
    event.preventDefault();
  }

  useEffect(() => {
    const listening = new AbortController();
    // Clipboard events go to where the text selection was, which is never on the canvas.
    const on = <K extends keyof DocumentEventMap>(type: K, handle: (event: DocumentEventMap[K]) => void) => {
      const ifFocused = (event: DocumentEventMap[K]) => {
        if (!frame.current?.contains(document.activeElement)) return;
        if (type !== 'keydown') event.stopPropagation();
        handle(event);
      };
      document.addEventListener(type, ifFocused, { signal: listening.signal, capture: true });
    };
    on('keydown', press);
    on('copy', copy);
    on('cut', copy);
    on('paste', (event) => {
      event.preventDefault();
      open.attempt(() => paste(event.clipboardData?.getData('text/plain')));
    });
    return () => listening.abort();
  });
}
