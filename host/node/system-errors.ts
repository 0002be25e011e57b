// The operating system's errors as plain sentences.

import { existsSync, readdirSync } from 'node:fs';
import { dirname, parse } from 'node:path';
import { messageOf, PhasebankError } from '../../core/errors.js';
import { FileError } from '../../core/host.js';
import { suggest } from '../../core/values/words.js';

type Action = 'read' | 'write';

const CAUSES: Readonly<Record<string, readonly [cause: string, hint?: string]>> = {
  ENOENT: ['there is no such file'],
  EACCES: ['permission is denied', 'Check the permissions of the file and of its folder.'],
  EPERM: ['the system does not permit it', 'Check the permissions, and that no other program has the file open.'],
  EISDIR: ['it is a folder', 'Name a file.'],
  ENOTDIR: ['a part of its path is a file, not a folder'],
  ENOSPC: ['the disk is full', 'Free some space, or write to another disk.'],
  EDQUOT: ['the disk quota is used up', 'Free some space, or write to another disk.'],
  EFBIG: ['the file has reached the largest size allowed', 'Write to another disk, or raise "ulimit -f".'],
  EROFS: ['the disk is read-only', 'Write to another disk.'],
  EMFILE: ['too many files are open', 'Raise "ulimit -n".'],
  ENFILE: ['too many files are open on this system'],
  ENAMETOOLONG: ['the name is too long'],
  ELOOP: ['its links go round in a circle'],
  EPIPE: ['the program that was reading it has closed it'],
  EBUSY: ['another program is using it'],
  EIO: ['the device reported an input/output error'],
};

/** Comparing against more names than this would delay the message. */
const MOST_NEIGHBOURS = 5000;

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

/** The nearest name to the first part of `path` that does not exist. */
function nearestName(path: string): string | undefined {
  const folder = dirname(path);
  if (folder !== path && !existsSync(folder)) return nearestName(folder) ?? `There is no folder ${folder}.`;
  try {
    const wanted = parse(path);
    // A shared extension alone would make any two short names alike.
    const isAlike = (name: string) => [...parse(name).name].some((letter) => wanted.name.includes(letter));
    const others = readdirSync(folder).filter((name) => name !== wanted.base && isAlike(name));
    const hint = suggest(wanted.base, others.slice(0, MOST_NEIGHBOURS));
    return hint.startsWith('Did you mean') ? hint : undefined;
  } catch {
    return undefined;
  }
}

/** The error for a system's code, such as `EISDIR`. */
export function fileError(action: Action, path: string, code: string | undefined, cause?: unknown): PhasebankError {
  const [reason, advice] = CAUSES[code ?? ''] ?? [messageOf(cause)];
  const hint = code === 'ENOENT' && action === 'read' ? nearestName(path) : advice;
  return new FileError(`cannot ${action} ${path}: ${reason}`, { hint, cause });
}

/** Runs `work`, and tells a system error as a failure to read or write `path`. */
export function attempting<T>(action: Action, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof PhasebankError ? error : fileError(action, path, codeOf(error), error);
  }
}
