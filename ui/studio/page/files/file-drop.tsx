// Files can be dropped anywhere on the page, or picked with a button.
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { concatMap, Subject } from 'rxjs';
import { messageOf } from '../../../../core/errors.js';
import { listOf } from '../../../../core/values/words.js';
import { engine } from '../engine-client.js';
import { linkTo } from '../route.js';
import { isServed } from '../transport.js';
import { folderChanged } from './library.js';
import { storeFile } from './store.js';
import './files.css';

const given = new Subject<File[]>();

export function PickFiles({ children }: { readonly children: ReactNode }) {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" onClick={() => picker.current?.click()}>
        {children}
      </button>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          given.next([...(target.files ?? [])]);
          target.value = '';
        }}
      />
    </>
  );
}

/** Whether files are being held over the page. */
function useDropping(): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const handle = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      // The text editor would take the file's contents for typing.
      event.stopPropagation();
      setOver(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      if (event.type === 'drop') given.next([...event.dataTransfer.files]);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      addEventListener(type, handle, { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return isOver;
}

/** One flowgraph or recording opens at once, unless the user is at work on a flowgraph or a comparison. */
async function openIfAlone(names: readonly string[]): Promise<void> {
  const { own, recordings } = await engine.call('readLibrary');
  const isNew = ({ path }: { path: string }) => names.includes(path);
  const links = [
    ...own.filter(isNew).map(({ path }) => linkTo('editor', { path })),
    ...recordings.filter(isNew).map(({ path }) => linkTo('recording', { path })),
  ];
  if (links.length === 1 && !/^#(editor|compare)/.test(location.hash)) location.hash = links[0];
}

interface Notice {
  readonly text: string;
  /** Of a file that is being copied. */
  readonly share?: number;
  /** For the question whether to replace files. */
  readonly answer?: (replace: boolean) => void;
  readonly failed?: boolean;
}

const NOTICE_MILLISECONDS = 5000;

async function add(files: readonly File[], show: (notice?: Notice) => void): Promise<void> {
  const namesOf = (some: readonly File[]) => some.map(({ name }) => name);
  const existing = await engine.call('existingFiles', namesOf(files));
  const question = `${listOf(existing)} ${existing.length > 1 ? 'are' : 'is'} here already.`;
  const replace = existing.length > 0 && (await new Promise<boolean>((answer) => show({ text: question, answer })));
  const added = files.filter(({ name }) => replace || !existing.includes(name));
  for (const file of added) {
    await storeFile(file, existing.includes(file.name), (share) => show({ text: `Copying ${file.name}`, share }));
    folderChanged.next();
  }
  if (added.length === 0) return show();
  await openIfAlone(namesOf(added));
  show({ text: `Added ${listOf(namesOf(added))}.` });
}

export function FileDrop() {
  const isOver = useDropping();
  const [notice, show] = useState<Notice>();
  useEffect(() => {
    const fail = (error: unknown) => show({ text: messageOf(error), failed: true });
    const adding = given.pipe(concatMap((files) => add(files, show).catch(fail))).subscribe();
    return () => adding.unsubscribe();
  }, []);
  useEffect(() => {
    if (!notice || notice.answer || notice.failed || notice.share !== undefined) return;
    const timer = setTimeout(() => show(undefined), NOTICE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <>
      {isOver && (
        <div className="drop-target">
          {isServed
            ? "Drop files to copy them into the studio's folder"
            : 'Drop files to open them. They stay on this computer.'}
        </div>
      )}
      {notice && (
        <div className="file-notice" role={notice.answer || notice.failed ? 'alert' : 'status'}>
          <span>{notice.text}</span>
          {notice.share !== undefined && <progress value={notice.share} />}
          {notice.answer && (
            <>
              <button type="button" ref={(button) => button?.focus()} onClick={() => notice.answer?.(false)}>
                Keep what is here
              </button>
              <button type="button" onClick={() => notice.answer?.(true)}>
                Replace
              </button>
            </>
          )}
          {notice.failed && (
            <button type="button" onClick={() => show(undefined)}>
              Close
            </button>
          )}
        </div>
      )}
    </>
  );
}
