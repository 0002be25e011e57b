import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, normalize, sep } from 'node:path';
import { PhasebankError } from '../../core/errors.js';
import type { Files } from '../../core/values/files.js';
import { decodeText, TELLING_BYTES } from '../../core/values/text.js';
import { formatBytes } from '../../core/values/words.js';
import { realPath, STANDARD_STREAM, statOf } from './paths.js';
import { attempting, fileError } from './system-errors.js';

function resolve(directory: string, path: string): string {
  if (path === STANDARD_STREAM) return path;
  if (path.startsWith('~/')) return join(homedir(), path.slice(2));
  const whole = isAbsolute(path) || directory === '' ? path : `${directory}${sep}${path}`;
  const short = normalize(whole);
  // "link/.." is the parent of the link's target, so it cannot always be struck out.
  if (whole.includes('..') && realPath(short) !== realPath(whole)) return whole;
  return short === STANDARD_STREAM ? `.${sep}${short}` : short;
}

function startOf(path: string): Uint8Array {
  const descriptor = openSync(path, 'r');
  try {
    const bytes = new Uint8Array(TELLING_BYTES);
    return bytes.subarray(0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}

function readText(path: string, mostBytes: number): string {
  const refusal = (reason: string, hint?: string) => new PhasebankError(`cannot read ${path}: ${reason}`, { hint });
  const textOf = (bytes: Uint8Array) => {
    const text = decodeText(bytes);
    if (text === undefined)
      throw refusal('it holds binary data, not text', 'Check the path, or save it as plain text.');
    return text;
  };

  const stats = statSync(path);
  if (stats.isDirectory()) throw fileError('read', path, 'EISDIR');
  if (!stats.isFile()) throw refusal('it is a device or a pipe, not a file', 'Save the text in a file first.');
  if (stats.size > TELLING_BYTES) textOf(startOf(path));
  if (stats.size > mostBytes) {
    throw refusal(`its ${formatBytes(stats.size)} are past the limit of ${formatBytes(mostBytes)}`);
  }
  return textOf(readFileSync(path));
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

export const nodeFiles: Files = {
  resolve,
  directoryOf: dirname,
  readText: (path, mostBytes) => attempting('read', path, () => readText(path, mostBytes)),
  identity,
};
