// The editor's view: it opens what the address names.
import { ReactFlowProvider } from '@xyflow/react';
import { useEffect, useState } from 'react';
import { fromEvent, merge, skip } from 'rxjs';
import { messageOf } from '../../../../core/errors.js';
import { folderChanged } from '../files/library.js';
import type { ViewProps } from '../main.js';
import { linkTo } from '../route.js';
import { pageFiles } from '../transport.js';
import type { OpenFlowgraph } from './document/open-flowgraph.js';
import { followDisk, openFlowgraph } from './document/opening.js';
import { linkToNew, queryOf } from './document/source.js';
import './editor.css';
import { Workbench } from './workbench.js';

/** The bare address `#editor` goes back to this. */
let lastLink: string | undefined;

export function Editor({ query }: ViewProps) {
  const [opened, link] = [queryOf(query), linkTo('editor', query)];
  useEffect(() => {
    if (opened) lastLink = link;
    else location.replace(lastLink ?? linkToNew());
  }, [opened, link]);
  return opened && <Opened key={opened} query={opened} input={query.get('input') ?? undefined} />;
}

function Opened({ query, input }: { query: string; input?: string }) {
  const [{ open, error }, setOutcome] = useState<{ open?: OpenFlowgraph; error?: unknown }>({});
  useEffect(() => {
    const opening = openFlowgraph(query);
    opening.then(
      (open) => setOutcome({ open }),
      (error) => setOutcome({ error }),
    );
    const ifOpen = (use: (open: OpenFlowgraph) => void) => void opening.then(use, () => {});
    const filesChanged = merge(fromEvent(window, 'focus'), folderChanged, pageFiles.pipe(skip(1)));
    const following = filesChanged.subscribe(() => ifOpen(followDisk));
    return () => {
      following.unsubscribe();
      ifOpen((each) => each.close());
    };
  }, [query]);

  if (open) {
    return (
      <ReactFlowProvider>
        <Workbench open={open} input={input} />
      </ReactFlowProvider>
    );
  }
  if (!error) return <p className="editor-message soft">Opening…</p>;
  return (
    <div className="editor-message" role="alert">
      <h2>This flowgraph cannot be opened</h2>
      <p className="fault">{messageOf(error)}</p>
      <a href={linkTo('gallery')}>Go to the gallery</a> or <a href={linkToNew()}>start a new flowgraph</a>.
    </div>
  );
}
