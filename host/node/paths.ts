import { type BigIntStats, existsSync, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, normalize, resolve, sep } from 'node:path';
import { STANDARD_STREAM } from '../../core/host.js';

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
    // Asking first is far quicker than an error, for each of thousands of new files.
    if (existsSync(path)) return realpathSync.native(path);
  } catch {
    // It is then followed a name at a time.
  }
  if (dirname(path) === path) return resolve(path);
  const folder = realPath(dirname(path), linksLeft);
  const here = join(folder, basename(path));
  const link = linksLeft > 0 ? linkAt(here) : undefined;
  if (link === undefined) return here;
  return realPath(isAbsolute(link) ? link : `${folder}${sep}${link}`, linksLeft - 1);
}

export function locate(directory: string, path: string): string {
  if (path === STANDARD_STREAM) return path;
  if (path.startsWith('~/')) return join(homedir(), path.slice(2));
  const whole = isAbsolute(path) || directory === '' ? path : `${directory}${sep}${path}`;
  const short = normalize(whole);
  // "link/.." is the parent of the link's target, so it cannot always be struck out.
  if (whole.includes('..') && realPath(short) !== realPath(whole)) return whole;
  return short === STANDARD_STREAM ? `.${sep}${short}` : short;
}
