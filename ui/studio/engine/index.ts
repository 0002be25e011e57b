// What the page can ask of an engine. It is the same code in Node and in a Web Worker; only the host differs.
import type { AnyBlock } from '../../../core/block/block.js';
import type { Host } from '../../../core/host.js';
import { comparingMethods } from './comparing.js';
import { editingMethods } from './editing.js';
import { fileMethods } from './files.js';
import { libraryMethods } from './library.js';
import { recordingMethods } from './recordings.js';
import { runMethods } from './running.js';
import { uploadMethods } from './uploads.js';

export interface EngineSetup {
  /** Its working directory is the studio's folder. */
  readonly host: Host;
  /** The user's own. */
  readonly blocks: readonly AnyBlock[];
}

export function engineOn({ host, blocks }: EngineSetup) {
  // The nested flowgraphs of an import, by their absolute paths. They become files when it is saved.
  const imported = new Map<string, string>();
  const readText: Host['readText'] = (path, most) =>
    (host.exists(path) ? undefined : imported.get(host.resolve(path))) ?? host.readText(path, most);
  const setup = { host: { ...host, readText }, blocks };
  return {
    ...libraryMethods(setup),
    ...uploadMethods(setup),
    ...recordingMethods(setup),
    ...comparingMethods(setup),
    ...fileMethods(setup),
    ...editingMethods(setup, imported),
    ...runMethods(setup),
  };
}

export type Engine = ReturnType<typeof engineOn>;
