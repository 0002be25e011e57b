import { PhasebankError } from '../errors.js';
import type { Workspace } from '../memory/workspace.js';

/** Path arithmetic, as in Node's `path`. */
export interface Paths {
  readonly separator: string;
  join(...parts: string[]): string;
  dirname(path: string): string;
  basename(path: string): string;
  relative(from: string, to: string): string;
  /** An absolute path. */
  resolve(...parts: string[]): string;
  /** A path that a user wrote in a file in `folder`, as seen from the working directory. */
  locate(folder: string, written: string): string;
}

export interface FileStatus {
  /** A stream is a pipe or a device. */
  readonly kind: 'file' | 'folder' | 'stream';
  readonly size: number;
  /** Changes whenever the contents may have. */
  readonly revision: string;
}

export interface Files {
  /** Undefined if nothing can be seen there. */
  stat(path: string): FileStatus | undefined;
  exists(path: string): boolean;
  /** Whether this is something to write through and never to replace: a pipe, a device or standard output. */
  isStream(path: string): boolean;
  /** Equal for all names of one file, whether it exists yet or not; undefined for devices, which may be shared. */
  identity(path: string): string | undefined;
  /** The absolute path with every link followed. */
  realPath(path: string): string;
  /** Refuses binary data, and a file past `mostBytes`. */
  readText(path: string, mostBytes: number): string;
  readBytes(path: string): Uint8Array;
  /** Makes missing folders. A reader finds the whole of the old file or the whole of the new one. */
  writeFile(path: string, contents: Uint8Array | string): void;
  /** The sorted names in a folder, or with `recursive` all the paths below it. None if there is no such folder. */
  list(folder: string, options?: { readonly recursive?: boolean }): string[];
  makeFolder(path: string): void;
  /** Removes a file, or a folder and all in it. It need not exist. */
  remove(path: string): void;
  /** With a workspace, reads go into its memory, and its threads may share them. */
  open(path: string, workspace?: Workspace): InputFile;
  /** Touches nothing until its `create` is called. */
  output(path: string): OutputFile;
  /** Does `work` while no other process does any under this path. A host whose files are its own needs none. */
  withLock?(path: string, work: () => void): void;
}

export interface InputFile {
  readonly size: number;
  /** Gives how many bytes came, which is 0 past the end. */
  read(room: Uint8Array, position: number): number;
  close(): void;
}

/** A file that grows beside its target, and takes its name at the end. */
export interface OutputFile {
  /** The name to take in the end. For a link it is what the link leads to, so that the link stays. */
  readonly target: string;
  /** Where the bytes are now. */
  readonly location: string;
  /** Bytes that the host has taken. */
  readonly size: number;
  /** Whether something else has its name. */
  readonly isDisplaced: boolean;
  /** Whether it has been deleted, or another file has taken its place. */
  readonly isLost: boolean;
  /** With `inPlace`, it has its name from the start, so that other programs can follow it. The name must be free. */
  create(inPlace?: boolean): void;
  append(bytes: Uint8Array): void;
  writeAt(position: number, bytes: Uint8Array): void;
  cutTo(size: number): void;
  /** Moves all that it holds this many bytes on. */
  shiftBy(bytes: number): void;
  /** A full disk may show only here. A later write opens it again. */
  close(): void;
  moveTo(name: string): void;
  discard(): void;
}

export function lostError(path: string): PhasebankError {
  const hint = 'Another run may have written to the same name. Give each run a name of its own.';
  return cannot('write', path, 'it was deleted or replaced during the run', hint);
}

export function cannot(action: 'read' | 'write', path: string, reason: string, hint?: string): PhasebankError {
  return new FileError(`cannot ${action} ${path}: ${reason}`, { hint });
}

/** An error whose message names its file. */
export class FileError extends PhasebankError {}

export const folderError = (action: 'read' | 'write', path: string): PhasebankError =>
  cannot(action, path, 'it is a folder', 'Name a file.');
