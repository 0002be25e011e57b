// Saving: to the folder in Node, and in an exported studio to the page's files and as a download.
import { posixPaths } from '../../../../../core/platform/posix-paths.js';
import { engine } from '../../engine-client.js';
import { linkTo } from '../../route.js';
import { isServed, pageFiles } from '../../transport.js';
import { stored } from './drafts.js';
import type { OpenFlowgraph } from './open-flowgraph.js';
import { readAgain } from './opening.js';

// An exported studio's files lie in the page, so those that were saved are kept for a reload.
const SAVED_FILES = `phasebank files\n${location.pathname}`;
if (!isServed) {
  pageFiles.next({ ...stored(() => JSON.parse(sessionStorage.getItem(SAVED_FILES) ?? '{}')), ...pageFiles.value });
  pageFiles.subscribe((files) => {
    const saved = Object.entries(files).filter(([, contents]) => typeof contents === 'string');
    stored(() => sessionStorage.setItem(SAVED_FILES, JSON.stringify(Object.fromEntries(saved))));
  });
}

async function write(path: string, text: string, revision?: string) {
  const outcome = await engine.call('saveText', path, text, revision);
  if (outcome.saved && !isServed) pageFiles.next({ ...pageFiles.value, [path]: text });
  return outcome;
}

function download(path: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/yaml' }));
  Object.assign(document.createElement('a'), { href, download: path.split('/').at(-1) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** To the file that it came from, if that is still at `revision`. */
export function save(open: OpenFlowgraph, revision?: string): Promise<boolean> {
  return open.attempt(async () => {
    await open.settled();
    const { source } = open.state.value;
    const text = open.fileText;
    const outcome = await write(source.title, text, revision ?? source.revision);
    if (!outcome.saved) {
      const actions = {
        'Overwrite it': () => save(open, outcome.revision),
        'Load it and drop my edits': () => open.attempt(() => readAgain(open)),
      };
      const message = `${source.title} has changed on disk since you opened it, so it was not saved.`;
      return open.update({ notice: { kind: 'error', message, actions } });
    }
    if (!isServed) download(source.title, text);
    open.setSource({ ...source, text, revision: outcome.revision });
    open.update({ notice: undefined });
  });
}

/** Gives the revision of a file that is in the way. Call it again with that to replace the file. */
export async function saveAs(open: OpenFlowgraph, path: string, input?: string, revision?: string) {
  await open.settled();
  const { source } = open.state.value;
  const text = open.fileText;
  const isCopy = source.shipped || source.location === undefined;
  const found = isCopy ? await engine.call('neighboursOf', open.flowgraph) : (source.nested ?? []);
  const neighbours = found.map((file) => ({ ...file, path: posixPaths.join(posixPaths.dirname(path), file.path) }));
  const outside = neighbours.find((file) => file.path.startsWith('../'));
  if (outside) {
    throw new Error(`It uses ${outside.path}, which would be outside the folder. Save it as mine/${path}, say.`);
  }
  const outcome = await write(path, text, revision);
  if (!outcome.saved) return outcome.revision;
  // With no revision given, a file that is there already stays as it is.
  for (const file of neighbours) await write(file.path, file.text);
  if (!isServed) download(path, text);
  const query = String(new URLSearchParams({ path }));
  open.drafts.forget(query);
  open.drafts.forget(open.query);
  if (query === open.query) open.setSource({ ...source, text, revision: outcome.revision, shipped: false });
  location.hash = linkTo('editor', { path, ...(input && { input }) });
  return undefined;
}
