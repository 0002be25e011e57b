import { cannot, type FileStatus, folderError } from '../../core/host.js';
import { posixPaths } from '../../core/platform/posix-paths.js';
import { suggest } from '../../core/values/words.js';
import type { Contents } from './contents.js';

const { basename, dirname, relative, resolve } = posixPaths;

/** Files and folders in memory, by absolute path. */
export class FileTree {
  private readonly files = new Map<string, { readonly contents: Contents; readonly serial: number }>();
  private readonly folders = new Set(['/']);
  private stored = 0;

  stat(path: string): FileStatus | undefined {
    if (this.folders.has(resolve(path))) return { kind: 'folder', size: 0, revision: '' };
    const file = this.files.get(resolve(path));
    return file && { kind: 'file', size: file.contents.size, revision: `${file.serial} ${file.contents.edits}` };
  }

  get(path: string): Contents {
    const file = this.files.get(resolve(path));
    if (file) return file.contents;
    if (this.stat(path)) throw folderError('read', path);
    const neighbours = this.list(dirname(path));
    const hint = neighbours.length > 0 ? suggest(basename(path), neighbours) : undefined;
    throw cannot('read', path, 'there is no such file', hint);
  }

  put(path: string, contents: Contents): void {
    if (this.folders.has(resolve(path))) throw folderError('write', path);
    this.makeFolder(dirname(resolve(path)), path);
    this.files.set(resolve(path), { contents, serial: this.stored++ });
  }

  /** `wanted` is the path to name in an error. */
  makeFolder(path: string, wanted = path): void {
    const folder = resolve(path);
    if (this.folders.has(folder)) return;
    if (this.files.has(folder)) throw cannot('write', wanted, 'a part of its path is a file, not a folder');
    this.makeFolder(dirname(folder), wanted);
    this.folders.add(folder);
  }

  list(folder: string, recursive = false): string[] {
    const names = this.below(folder).map((path) => relative(folder, path));
    return names.filter((name) => recursive || !name.includes('/')).sort();
  }

  remove(path: string): void {
    for (const each of [...this.below(path), resolve(path)]) {
      this.files.delete(each);
      if (each !== '/') this.folders.delete(each);
    }
  }

  private below(path: string): string[] {
    const folder = resolve(path);
    if (!this.folders.has(folder)) return [];
    const start = folder === '/' ? folder : `${folder}/`;
    return [...this.folders, ...this.files.keys()].filter((each) => each !== folder && each.startsWith(start));
  }
}
