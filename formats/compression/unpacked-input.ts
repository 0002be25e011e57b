// A compressed file or pipe, seen as the bytes that it unpacks to. Nothing is stored: a file is unpacked once to measure
// and check it, and again whenever a read goes back.

import type { InputFile, Peekable } from '../../core/host.js';
import { bytesAt } from '../../core/platform/reading.js';
import { Cursor, type Pieces, type Warn } from '../read/cursor.js';
import { derivedInput, type Input } from '../read/input.js';
import type { Compression } from './compression.js';
import { unpackAll } from './index.js';

const FILE_STEP = 65_536;
/** A header in a pipe is waited for, so little more than it is asked for. */
const PIPE_STEP = 512;
/** So much is kept behind the last read, since parsers step back a little. */
const KEPT_BYTES = 131_072;
const MOST_REMEMBERED = 4096;

function* piecesFrom(read: Peekable['bytesAt'], start: number, step: number): Pieces {
  for (let at = start, piece = read(at, step); piece.length > 0; piece = read(at, step)) {
    at += piece.length;
    yield piece;
  }
}

/** Reads at any place in pieces that can only be had from their start. */
function rereader(restart: () => Pieces): InputFile['read'] {
  let pieces = restart();
  let kept: { at: number; bytes: Uint8Array }[] = [];
  let end = 0;
  return (room, position) => {
    if (position < (kept[0]?.at ?? end)) [pieces, kept, end] = [restart(), [], 0];
    while (end < position + room.length) {
      const { done, value } = pieces.next();
      if (done) break;
      if (value === 'waiting' || value.length === 0) continue;
      kept.push({ at: end, bytes: value });
      end += value.length;
      while (kept.length > 1 && kept[1].at < position - KEPT_BYTES) kept.shift();
    }
    for (const { at, bytes } of kept) {
      const [from, to] = [Math.max(at, position), Math.min(at + bytes.length, position + room.length)];
      if (from < to) room.set(bytes.subarray(from - at, to - at), from - position);
    }
    return Math.max(0, Math.min(room.length, end - position));
  };
}

interface Unpacked {
  readonly input: Input;
  /** To follow the file's name. Those of a pipe come while it is read. */
  readonly warnings: readonly string[];
}

/** By file and revision, since one command may plan a graph several times. */
const measured = new WeakMap<object, Map<string, { size: number; warnings: string[] }>>();

function unpackedFile(packed: Input, compression: Compression, start: number): Unpacked {
  const { host, path } = packed;
  const unpack = (read: Peekable['bytesAt'], warn: Warn) =>
    unpackAll(compression, new Cursor(piecesFrom(read, start, FILE_STEP)), warn);
  const measure = (file: Peekable) => {
    const warnings: string[] = [];
    let size = 0;
    for (const piece of unpack(file.bytesAt, (warning) => warnings.push(warning))) size += piece.length;
    return { size, warnings };
  };
  const known = measured.get(host) ?? new Map<string, ReturnType<typeof measure>>();
  const key = [host.identity(path), host.stat(path)?.revision, packed.size(), start].join(' ');
  const { size, warnings } = known.get(key) ?? packed.peek(measure);
  if (known.size >= MOST_REMEMBERED) known.clear();
  measured.set(host, known.set(key, { size, warnings }));
  const open = () => {
    const file = packed.open();
    const read: Peekable['bytesAt'] = (at, length) => bytesAt(file, at, length);
    return { size, read: rereader(() => unpack(read, () => {})), close: () => file.close() };
  };
  return { input: derivedInput(packed, () => size, open), warnings };
}

function unpackedPipe(packed: Input, compression: Compression, start: number): Input {
  return {
    ...packed,
    peek: (parse) =>
      packed.peek((pipe) => {
        const pieces = () => piecesFrom((at, length) => pipe.bytesAt(at, length), start, PIPE_STEP);
        const file = {
          size: pipe.size,
          read: rereader(() => unpackAll(compression, new Cursor(pieces()), () => {})),
          close() {},
        };
        return parse({ size: pipe.size, bytesAt: (at, length) => bytesAt(file, at, length) });
      }),
    stream(wake, warn) {
      const { cursor, close } = packed.stream(wake, warn);
      function* pieces(): Pieces {
        yield* cursor.skip(start);
        yield* unpackAll(compression, cursor, warn);
      }
      return { cursor: new Cursor(pieces()), close };
    },
  };
}

/** The compressed data begins at byte `start`. */
export function unpacked(packed: Input, compression: Compression, start = 0): Unpacked {
  if (packed.size() !== undefined) return unpackedFile(packed, compression, start);
  return { input: unpackedPipe(packed, compression, start), warnings: [] };
}
