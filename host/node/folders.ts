// Folders made for outputs. Several sinks may share one, and the last to leave it empty removes it.
import { mkdirSync, rmdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { statOf } from './paths.js';

const made = new Set<string>();

/** Makes the folder that `path` is to lie in. */
export function makeFolderFor(path: string): void {
  const folder = dirname(path);
  if (folder === path || statOf(folder)) return;
  makeFolderFor(folder);
  // With `recursive`, it is no error that another process has just made it.
  if (mkdirSync(folder, { recursive: true }) !== undefined) made.add(resolve(folder));
}

/** The folders above `path` now hold an output, and are the user's. */
export function keepFoldersOf(path: string): void {
  const folder = resolve(dirname(path));
  if (made.delete(folder)) keepFoldersOf(folder);
}

/** Removes the folders above `path` that were made here and hold nothing. */
export function removeEmptyFoldersOf(path: string): void {
  const folder = resolve(dirname(path));
  try {
    if (made.has(folder)) rmdirSync(folder);
  } catch {
    return;
  }
  made.delete(folder);
  if (made.size > 0 && dirname(folder) !== folder) removeEmptyFoldersOf(folder);
}
