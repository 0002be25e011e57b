import type { RunControl } from '../../core/block/processor.js';
import { messageOf } from '../../core/errors.js';
import { type ByteSource, cannot, isStandardInput, pipesOf } from '../../core/host.js';
import type { NewPacket } from '../../core/stream/packets.js';
import { formatBytes } from '../../core/values/words.js';
import { parsePacket } from './lines.js';

export const LONGEST_PACKET = 1_048_576;
const LONGEST_LINE = 4 * LONGEST_PACKET;
const NEWLINE = 10;

export function openBytes(path: string, { host, wake }: RunControl): ByteSource {
  if (isStandardInput(path) || host.isStream(path)) {
    return pipesOf(host, 'read', path).read(path, { frameBytes: 1, wake });
  }
  const file = host.open(path);
  let position = 0;
  return {
    read(room) {
      const count = file.read(room, position);
      position += count;
      return count;
    },
    close: () => file.close(),
  };
}

/** Reads a file or a pipe as packets of `size` bytes, or without a size as JSON lines. */
export class PacketReader {
  private readonly source: ByteSource;
  private readonly room = new Uint8Array(LONGEST_LINE);
  private unread = this.room.subarray(0, 0);
  private ended = false;
  private line = 0;

  constructor(
    private readonly path: string,
    private readonly size: number | undefined,
    run: RunControl,
  ) {
    this.source = openBytes(path, run);
  }

  next(): NewPacket | 'waiting' | undefined {
    for (;;) {
      const { unread, size, ended } = this;
      const whole = size === undefined ? unread.indexOf(NEWLINE) + 1 : unread.length >= size ? size : 0;
      const length = whole || (ended ? unread.length : 0);
      if (length === 0) {
        if (ended) return undefined;
        if (!this.refill()) return 'waiting';
        continue;
      }
      this.unread = unread.subarray(length);
      const packet = size === undefined ? this.parse(unread.subarray(0, length)) : { bytes: unread.slice(0, length) };
      if (packet) return packet;
    }
  }

  close(): void {
    this.source.close();
  }

  private refill(): boolean {
    const { room, unread } = this;
    if (unread.length === room.length) {
      throw cannot('read', this.path, `line ${this.line + 1} is past the limit of ${formatBytes(LONGEST_LINE)}`);
    }
    room.set(unread);
    const count = this.source.read(room.subarray(unread.length));
    this.unread = room.subarray(0, unread.length + (count === 'waiting' ? 0 : count));
    this.ended = count === 0;
    return count !== 'waiting';
  }

  private parse(bytes: Uint8Array): NewPacket | undefined {
    this.line++;
    try {
      const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes).trim();
      return text === '' ? undefined : parsePacket(text);
    } catch (error) {
      const hint = 'Write UTF-8 lines such as {"hex": "4869"}, or give "size" to cut any file into packets.';
      throw cannot('read', this.path, `line ${this.line}: ${messageOf(error)}`, hint);
    }
  }
}
