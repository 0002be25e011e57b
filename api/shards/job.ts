// What makes two runs parts of the same work.
import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { isMapping } from '../../core/values/scope.js';
import { statOf } from '../../host/node/paths.js';
import { attempting } from '../../host/node/system-errors.js';

export interface Job {
  readonly command: string;
  /**
   * All that the outputs depend on, under names that users know, such as `--spacing` or `the recording`. Nothing that
   * may differ between machines belongs here: no times, no thread counts and no absolute paths.
   */
  readonly facts: Readonly<Record<string, string | undefined>>;
}

export const isJob = (value: unknown): value is Job =>
  isMapping(value) && typeof value.command === 'string' && isMapping(value.facts);

/** The names of what differs. */
export function differences(a: Job, b: Job): string[] {
  if (a.command !== b.command) return ['the command'];
  return Object.keys({ ...a.facts, ...b.facts }).filter((name) => a.facts[name] !== b.facts[name]);
}

export const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 32);

const PIECE_BYTES = 1 << 18;
const MOST_PIECES = 1024;

/**
 * Tells a file by its size and contents, and is undefined for anything but a file. Past 256 MiB it takes evenly spaced
 * pieces, so that a shard need not read the whole of a recording that it has a hundredth of.
 */
export function fingerprint(path: string): string | undefined {
  const stats = statOf(path);
  if (!stats?.isFile()) return undefined;
  const size = Number(stats.size);
  const pieces = Math.min(Math.ceil(size / PIECE_BYTES), MOST_PIECES);
  const stride = Math.max(PIECE_BYTES, (size - PIECE_BYTES) / (MOST_PIECES - 1));
  const hash = createHash('sha256');
  const piece = new Uint8Array(Math.min(size, PIECE_BYTES));
  attempting('read', path, () => {
    const descriptor = openSync(path, 'r');
    try {
      for (let i = 0; i < pieces; i++) {
        hash.update(piece.subarray(0, readSync(descriptor, piece, 0, piece.length, Math.round(i * stride))));
      }
    } finally {
      closeSync(descriptor);
    }
  });
  return `${size}:${hash.digest('hex').slice(0, 32)}`;
}
