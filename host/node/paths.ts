import { type BigIntStats, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';

/** Standard input or output. */
export const STANDARD_STREAM = '-';

const OPEN_DESCRIPTOR = /^\/(?:dev\/std(?:out|err)|(?:dev|proc\/self)\/fd\/\d+)$/;

/** As many as Linux follows. */
const MOST_LINKS = 40;

/** What a path leads to, or undefined if that cannot be seen. Whoever opens it will report why. */
export function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Whether this is a device, a pipe or an open descriptor: something to write through, never to replace. */
export function isStream(path: string): boolean {
  if (path === STANDARD_STREAM) return true;
  const stats = statOf(path);
  return stats !== undefined && !stats.isDirectory() && (!stats.isFile() || OPEN_DESCRIPTOR.test(path));
}

export function linkAt(path: string): string | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ? readlinkSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** The absolute path with every link followed, even to a file or a folder that does not exist yet. */
export function realPath(path: string, linksLeft = MOST_LINKS): string {
  try {
    return realpathSync.native(path);
  } catch {
    if (dirname(path) === path) return resolve(path);
    const folder = realPath(dirname(path), linksLeft);
    const here = join(folder, basename(path));
    const link = linksLeft > 0 ? linkAt(here) : undefined;
    if (link === undefined) return here;
    return realPath(isAbsolute(link) ? link : `${folder}${sep}${link}`, linksLeft - 1);
  }
}
