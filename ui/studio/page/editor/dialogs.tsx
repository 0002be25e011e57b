import { type ReactNode, useEffect, useRef, useState } from 'react';
import { messageOf } from '../../../../core/errors.js';
import { engine } from '../engine-client.js';
import { linkTo } from '../route.js';
import { isServed } from '../transport.js';
import type { OpenFlowgraph } from './document/open-flowgraph.js';
import { saveAs } from './document/saving.js';

interface Props {
  readonly open: OpenFlowgraph;
  readonly input?: string;
  close(): void;
}

function Dialog({ title, close, children }: { title: string; close(): void; children: ReactNode }) {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} className="editor-dialog" aria-label={title} onClose={close}>
      <h2>{title}</h2>
      {children}
      <button type="button" className="close" aria-label="Close" onClick={() => dialog.current?.close()}>
        ×
      </button>
    </dialog>
  );
}

export function OpenDialog({ open, close }: Props) {
  const [files, setFiles] = useState<Record<string, readonly { path: string }[]>>({});
  const [filter, setFilter] = useState('');
  useEffect(() => {
    open.attempt(async () => {
      const { own, shipped } = await engine.call('listFiles');
      setFiles({ 'Your flowgraphs': own, Shipped: shipped });
    });
  }, [open]);
  const linksTo = (entries: readonly { path: string }[]) =>
    entries.filter(({ path }) => /\.(ya?ml|grc)$/i.test(path)).map(({ path }) => ({ title: path, query: { path } }));
  const groups = [
    ['Unsaved edits', open.drafts.list()] as const,
    ...Object.entries(files).map(([heading, entries]) => [heading, linksTo(entries)] as const),
  ];
  return (
    <Dialog title="Open a flowgraph" close={close}>
      <input
        type="search"
        aria-label="Filter"
        placeholder="Filter"
        onChange={({ target }) => setFilter(target.value)}
      />
      <div className="file-choices">
        {groups.map(([heading, entries]) => (
          <section key={heading} aria-label={heading}>
            <h3>{heading}</h3>
            {entries
              .filter(({ title }) => title.toLowerCase().includes(filter.toLowerCase()))
              .map(({ title, query }) => (
                <a key={linkTo('editor', query)} href={linkTo('editor', query)} onClick={close}>
                  {title}
                </a>
              ))}
          </section>
        ))}
      </div>
      <p className="soft">
        A .grc file from GNU Radio Companion opens as a new flowgraph. Drop files on the page to add them.
      </p>
    </Dialog>
  );
}

export function SaveAsDialog({ open, input, close }: Props) {
  const { newName, shipped } = open.state.value.source;
  const [name, setName] = useState(newName);
  const [refusal, setRefusal] = useState<{ message: string; revision?: string }>();
  async function submit(replaced?: string) {
    const path = /\.ya?ml$/i.test(name.trim()) ? name.trim() : `${name.trim()}.yaml`;
    try {
      const revision = await saveAs(open, path, input, replaced);
      if (revision) setRefusal({ message: `${path} is there already.`, revision });
      else close();
    } catch (error) {
      setRefusal({ message: messageOf(error) });
    }
  }
  return (
    <Dialog title="Save as" close={close}>
      <form action={() => submit()}>
        <input
          aria-label="File name"
          value={name}
          required
          onChange={({ target }) => {
            setName(target.value);
            setRefusal(undefined);
          }}
        />
        <button type="submit" className="primary">
          {isServed ? 'Save' : 'Save and download'}
        </button>
      </form>
      <p className="soft">
        {isServed ? "In the studio's folder." : 'The page keeps it until this tab is closed.'}
        {shipped && ' The shipped files that it uses are copied along with it.'}
      </p>
      {refusal && (
        <p className="fault" role="alert">
          {refusal.message}{' '}
          {refusal.revision && (
            <button type="button" onClick={() => submit(refusal.revision)}>
              Replace it
            </button>
          )}
        </p>
      )}
    </Dialog>
  );
}

export function LinkDialog({ open, input, close }: Props) {
  const [outcome, setOutcome] = useState('');
  const link =
    location.href.replace(/[?#].*/s, '') + linkTo('editor', { text: open.fileText, ...(input && { input }) });
  async function copy() {
    try {
      await navigator.clipboard.writeText(link);
      setOutcome('Copied.');
    } catch {
      setOutcome('The browser did not allow that. Select the link and copy it.');
    }
  }
  return (
    <Dialog title="A link to this flowgraph" close={close}>
      <form action={copy}>
        <input aria-label="Link" readOnly value={link} onFocus={({ target }) => target.select()} />
        <button type="submit" className="primary">
          Copy
        </button>
      </form>
      <p className="soft">The link holds the whole text, but none of your other files. Opening it runs nothing.</p>
      <output>{outcome}</output>
    </Dialog>
  );
}
