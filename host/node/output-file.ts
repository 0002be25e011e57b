import * as fs from 'node:fs';
import { basename, dirname, sep } from 'node:path';
import { lostError } from '../../core/host.js';
import { keepFoldersOf, makeFolderFor, removeEmptyFoldersOf } from './folders.js';
import { isStream, linkAt, realPath, statOf } from './paths.js';
import { attempting, codeOf } from './system-errors.js';

/** Files that stay open between writes, over all sinks. Any more are opened for each write. */
const held = new Set<OutputFile>();
const HELD = { least: 200, most: 4096 };
let mostHeld: number | undefined;

/** Up to half of the process's descriptors, where the system tells how many those are. */
function mayHoldMore(): boolean {
  if (held.size < HELD.least) return true;
  try {
    mostHeld ??= Number(/^Max open files +(\d+)/m.exec(fs.readFileSync('/proc/self/limits', 'utf8'))?.[1] ?? 0) / 2;
  } catch {
    mostHeld = 0;
  }
  return held.size < Math.min(HELD.most, mostHeld);
}

/** So much of a name leaves room for a suffix within the 255 bytes that file systems allow. */
const NAME_CHARACTERS = 60;
const SHIFTED_AT_ONCE = 1 << 22;

/** Random, so that runs in other processes and threads do not meet. */
function draftOf(target: string): string {
  const name = [...basename(target)].slice(0, NAME_CHARACTERS).join('');
  return `${dirname(target)}${sep}${name}.${Math.random().toString(36).slice(2, 10)}.tmp`;
}

/** A file that grows beside its target and is renamed at the end. A device or a pipe is written directly. */
export class OutputFile {
  readonly isStream: boolean;
  readonly target: string;
  location: string;
  size = 0;
  private descriptor?: number;
  /** Of the file that was made. */
  private inode?: bigint;

  constructor(readonly path: string) {
    this.isStream = isStream(path);
    this.target = this.isStream || linkAt(path) === undefined ? path : realPath(path);
    this.location = this.isStream ? path : draftOf(this.target);
  }

  get isDisplaced(): boolean {
    return !this.isStream && this.location !== this.target && fs.existsSync(this.target);
  }

  get isLost(): boolean {
    if (this.inode === undefined) return false;
    const found = statOf(this.location);
    // The number of a deleted file may be given to the next one, so the size is checked too.
    return !found || found.ino !== this.inode || Number(found.size) !== this.size;
  }

  create(inPlace = false): void {
    this.writing(() => {
      if (this.isStream) return this.open('a');
      makeFolderFor(this.target);
      if (inPlace && this.takeName()) return;
      const earlier = fs.statSync(this.target, { throwIfNoEntry: false });
      // Renaming would get round the protection of a read-only file.
      if (earlier) fs.accessSync(this.target, fs.constants.W_OK);
      return this.open('wx', earlier && (earlier.mode & 0o777) | 0o600);
    });
  }

  append(bytes: Uint8Array): void {
    this.writeAt(this.size, bytes);
  }

  writeAt(position: number, bytes: Uint8Array): void {
    if (this.descriptor === undefined) this.requireOwn();
    this.writing(() => {
      const descriptor = this.descriptor ?? this.open('r+');
      for (let done = 0; done < bytes.length; ) {
        done += fs.writeSync(descriptor, bytes, done, bytes.length - done, this.isStream ? null : position + done);
        this.size = Math.max(this.size, position + done);
      }
    });
  }

  /** Gives up its descriptor. Some file systems report a full disk only here. */
  close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    held.delete(this);
    if (descriptor !== undefined) attempting('write', this.path, () => fs.closeSync(descriptor));
  }

  cutTo(size: number): void {
    if (this.isStream || size === this.size) return;
    this.requireOwn();
    attempting('write', this.path, () => fs.truncateSync(this.location, size));
    this.size = size;
  }

  shiftBy(bytes: number): void {
    this.close();
    this.requireOwn();
    const piece = new Uint8Array(SHIFTED_AT_ONCE);
    for (let end = this.size; end > 0; end -= piece.length) {
      const start = Math.max(0, end - piece.length);
      this.writing(() => fs.readSync(this.descriptor ?? this.open('r+'), piece, 0, end - start, start));
      this.writeAt(start + bytes, piece.subarray(0, end - start));
    }
  }

  moveTo(name: string): void {
    if (this.isStream) return;
    keepFoldersOf(this.target);
    if (name !== this.location) attempting('write', name, () => fs.renameSync(this.location, name));
    this.location = name === this.target ? this.path : name;
  }

  discard(): void {
    if (this.isStream) return;
    if (!this.isLost && fs.existsSync(this.location))
      attempting('write', this.path, () => fs.unlinkSync(this.location));
    removeEmptyFoldersOf(this.target);
  }

  private requireOwn(): void {
    if (this.isLost) throw lostError(this.path);
  }

  /** False if another program has just taken it. */
  private takeName(): boolean {
    const draft = this.location;
    try {
      this.location = this.target;
      this.open('wx');
      return true;
    } catch (error) {
      // Whatever lies there is not ours to discard.
      this.location = draft;
      if (codeOf(error) === 'EEXIST') return false;
      throw error;
    }
  }

  private writing(work: () => unknown): void {
    attempting('write', this.path, work);
    // Closing a pipe would tell its reader that the stream has ended.
    if (this.isStream) return;
    if (mayHoldMore()) held.add(this);
    else if (!held.has(this)) this.close();
  }

  private open(flags: string, mode?: number): number {
    try {
      this.descriptor = fs.openSync(this.location, flags, mode);
      if (flags === 'wx') this.inode = fs.fstatSync(this.descriptor, { bigint: true }).ino;
      return this.descriptor;
    } catch (error) {
      if (codeOf(error) !== 'EMFILE' || held.size === 0) throw error;
      for (const file of held) file.close();
      return this.open(flags, mode);
    }
  }
}
