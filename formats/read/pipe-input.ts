import { PhasebankError } from '../../core/errors.js';
import { type ByteSource, type Host, type Peekable, pipesOf } from '../../core/host.js';
import { formatBytes } from '../../core/values/words.js';
import { Cursor, type Pieces } from './cursor.js';
import type { Input } from './input.js';

const MOST_HEADER_BYTES = 64e6;
const PIECE_BYTES = 262_144;

/** The start of a pipe, kept so that it can be read again. */
class PipeStart implements Peekable {
  readonly size = Number.POSITIVE_INFINITY;
  private room = new Uint8Array();
  private length = 0;

  constructor(private readonly pipe: Peekable) {}

  get bytes(): Uint8Array {
    return this.room.subarray(0, this.length);
  }

  bytesAt(position: number, length: number): Uint8Array {
    const end = position + length;
    if (end > MOST_HEADER_BYTES) {
      throw new PhasebankError(`its header is past the limit of ${formatBytes(MOST_HEADER_BYTES)} for a pipe`);
    }
    if (end > this.room.length) {
      const { bytes } = this;
      this.room = new Uint8Array(2 * end);
      this.room.set(bytes);
    }
    if (end > this.length) {
      const more = this.pipe.bytesAt(this.length, end - this.length);
      this.room.set(more, this.length);
      this.length += more.length;
    }
    return this.bytes.subarray(position, end);
  }
}

function* piecesOf(source: ByteSource, start?: Uint8Array): Pieces {
  if (start) yield start;
  const room = new Uint8Array(PIECE_BYTES);
  for (let count = source.read(room); count !== 0; count = source.read(room)) {
    yield count === 'waiting' ? count : room.subarray(0, count);
  }
}

export function pipeInput(host: Host, path: string): Input {
  const pipes = () => pipesOf(host, 'read', path);
  let start: PipeStart | undefined;
  return {
    host,
    path,
    size: () => void pipes().requireReadable(path),
    peek(parse) {
      start ??= pipes().header(path, (pipe) => new PipeStart(pipe));
      return parse(start);
    },
    open: (workspace) => host.open(path, workspace),
    stream(wake) {
      const source = pipes().read(path, { frameBytes: 1, wake });
      return { cursor: new Cursor(piecesOf(source, start?.bytes)), close: () => source.close() };
    },
  };
}
