import * as fs from 'node:fs';
import { cannot, type FileStatus, type Files, folderError, type InputFile, STANDARD_STREAM } from '../../core/host.js';
import type { Workspace } from '../../core/memory/workspace.js';
import { textOfFile } from '../../core/platform/reading.js';
import { OutputFile } from './output-file.js';
import { isStream, realPath, statOf } from './paths.js';
import { attempting } from './system-errors.js';
import { sharedRead } from './threads/shared-read.js';
import { writeWhole } from './write-whole.js';

function stat(path: string): FileStatus | undefined {
  const stats = statOf(path);
  if (!stats) return undefined;
  const kind = stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'stream';
  return { kind, size: Number(stats.size), revision: `${stats.ino} ${stats.size} ${stats.ctimeNs}` };
}

function open(path: string, workspace?: Workspace): InputFile {
  const stats = fs.statSync(path);
  if (stats.isDirectory()) throw folderError('read', path);
  if (!stats.isFile()) throw cannot('read', path, 'it is a device or a pipe, not a file', 'Save it in a file first.');
  const shared = workspace && sharedRead(workspace);
  const descriptor = fs.openSync(path, 'r');
  return {
    size: stats.size,
    read: (room, position) =>
      attempting('read', path, () =>
        shared ? shared(descriptor, room, position) : fs.readSync(descriptor, room, 0, room.length, position),
      ),
    close: () => fs.closeSync(descriptor),
  };
}

function identity(path: string): string | undefined {
  if (path === STANDARD_STREAM) return undefined;
  // "new/../old" leads nowhere until its folder is made, and then to a file that exists.
  const real = realPath(path);
  const stats = statOf(path) ?? statOf(real);
  if (stats && !stats.isFile() && !stats.isDirectory()) return undefined;
  // Some network file systems number every file 0.
  return stats?.ino ? `${stats.dev}:${stats.ino}` : real;
}

function list(folder: string, { recursive = false } = {}): string[] {
  if (!statOf(folder)?.isDirectory()) return [];
  return attempting('read', folder, () => fs.readdirSync(folder, { recursive, encoding: 'utf8' }).sort());
}

export const nodeFiles: Files = {
  stat,
  exists: (path) => statOf(path) !== undefined,
  isStream,
  identity,
  realPath: (path) => realPath(path),
  readText: (path, mostBytes) => textOfFile(path, nodeFiles.open(path), mostBytes),
  readBytes: (path) => attempting('read', path, () => fs.readFileSync(path)),
  writeFile: writeWhole,
  list,
  makeFolder: (path) => void attempting('write', path, () => fs.mkdirSync(path, { recursive: true })),
  remove: (path) => attempting('write', path, () => fs.rmSync(path, { recursive: true, force: true })),
  open: (path, workspace) => attempting('read', path, () => open(path, workspace)),
  output: (path) => new OutputFile(path),
};
