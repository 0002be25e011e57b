// From the editor's address to the text that it names: a file, a link's own text, or a new flowgraph.
import { writeFlowgraph } from '../../../../../core/flowgraph/write.js';
import { engine } from '../../engine-client.js';
import { linkTo } from '../../route.js';

export interface Source {
  readonly title: string;
  /** As it is stored, with its own line ends. */
  readonly text: string;
  /** Where the paths in it start from. */
  readonly location?: string;
  /** Only a file of the user's own has one. Anything else is saved under a new name. */
  readonly revision?: string;
  readonly shipped?: boolean;
  /** What to offer for "Save as". */
  readonly newName: string;
  readonly warnings?: readonly string[];
  /** What an import made of hierarchical blocks, to be saved beside it. */
  readonly nested?: readonly { readonly path: string; readonly text: string }[];
}

/** The part of the address that tells one document from another. */
export function queryOf(query: URLSearchParams): string {
  const key = ['path', 'text', 'new'].find((each) => query.has(each));
  return key ? String(new URLSearchParams({ [key]: query.get(key) ?? '' })) : '';
}

export const linkToNew = (): string => linkTo('editor', { new: Date.now().toString(36) });

export async function readSource(query: URLSearchParams): Promise<Source> {
  const [path, text] = [query.get('path'), query.get('text')];
  if (path === null) {
    const blank = writeFlowgraph({ blocks: [], connections: [] });
    return { title: text ? 'Untitled, from a link' : 'Untitled', text: text ?? blank, newName: 'flowgraph.yaml' };
  }
  if (/\.grc$/i.test(path)) {
    const newName = path.replace(/\.grc$/i, '.yaml');
    const { flowgraph, unsupported, notes } = await engine.call('importFlowgraph', path);
    const warnings = [
      ...unsupported.map(({ block, id, reason }) => `${block} (${id}) was not imported: ${reason}`),
      ...notes.map(({ block, message }) => `${block}: ${message}`),
    ];
    const nested = flowgraph.nested?.map((file) => ({ ...file, path: file.path.replace(/^.*[/\\]/, '') }));
    return { text: flowgraph.text, title: path, location: newName, newName, warnings, nested };
  }
  const { revision, ...opened } = await engine.call('openText', path);
  if (!opened.shipped) return { ...opened, revision, title: path, newName: path };
  // It goes in a folder of the same name, where its paths to other folders still hold.
  const [folder, name] = path.split(/[/\\]/).slice(-2);
  return { ...opened, title: path, newName: `${folder}/my-${name}` };
}

/** A file in the studio's folder, as this flowgraph must write it. */
export function pathFrom({ location = '' }: Source, path: string): string {
  const [up, steps] = [location.split('/').slice(0, -1), path.split('/')];
  const shared = steps.findIndex((step, i) => step !== up[i]);
  return [...up.slice(shared).fill('..'), ...steps.slice(shared)].join('/');
}
