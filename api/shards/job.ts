// What makes two runs parts of the same work.
import type { Host, InputFile } from '../../core/host.js';
import { isMapping } from '../../core/values/scope.js';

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

const DIGITS = 32;

export const digest = (host: Host, text: string): string => host.sha256([text]).slice(0, DIGITS);

const PIECE_BYTES = 1 << 18;
const MOST_PIECES = 1024;

/**
 * Tells a file by its size and contents, and is undefined for anything but a file. Past 256 MiB it takes evenly spaced
 * pieces, so that a shard need not read the whole of a recording that it has a hundredth of.
 */
export function fingerprint(host: Host, path: string): string | undefined {
  if (host.stat(path)?.kind !== 'file') return undefined;
  const file = host.open(path);
  try {
    return `${file.size}:${host.sha256(piecesOf(file)).slice(0, DIGITS)}`;
  } finally {
    file.close();
  }
}

function* piecesOf(file: InputFile): Iterable<Uint8Array> {
  const count = Math.min(Math.ceil(file.size / PIECE_BYTES), MOST_PIECES);
  const stride = Math.max(PIECE_BYTES, (file.size - PIECE_BYTES) / (MOST_PIECES - 1));
  const piece = new Uint8Array(Math.min(file.size, PIECE_BYTES));
  for (let i = 0; i < count; i++) yield piece.subarray(0, file.read(piece, Math.round(i * stride)));
}
