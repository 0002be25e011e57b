// Packets ride in the chunks of a stream whose type is `packets`. Such a chunk has no samples.
import { PhasebankError } from '../errors.js';
import { Chunk } from './chunk.js';
import { Samples } from './samples.js';
import { StreamSpec, type StreamType } from './spec.js';

export interface Packet {
  /** Seconds from the start of the signal. */
  readonly time: number;
  /** The index of its channel in the bundle. */
  readonly channel: number;
  /** That channel's centre, in Hz. */
  readonly frequency: number;
  readonly bytes: Uint8Array;
  /** Whatever else is known of it, as plain data. `text` is a line to print in place of the bytes. */
  readonly meta: Readonly<Record<string, unknown>>;
}

/** Left out, the time is that of the packet before, and the channel is the stream's first. */
export type NewPacket = Pick<Packet, 'bytes'> & Partial<Packet>;

export const carriesPackets = ({ type }: { readonly type: StreamType }): boolean => type === 'packets';

/** For packets that come from no samples. Their rate only guides how many are read at a time. */
export const PLAIN_PACKETS = new StreamSpec({ type: 'packets', rate: 1 });

export class PacketChunk extends Chunk {
  constructor(
    spec: StreamSpec,
    start: number,
    override readonly packets: readonly Packet[],
  ) {
    super(spec, start, Samples.zeros(spec.shape, 0));
  }

  override copy(): PacketChunk {
    const copies = this.packets.map((packet) => ({ ...packet, bytes: packet.bytes.slice(), meta: { ...packet.meta } }));
    return new PacketChunk(this.spec, this.start, copies);
  }
}

export function requirePacket(given: NewPacket): void {
  if (!(given?.bytes instanceof Uint8Array)) {
    throw new PhasebankError('expected a packet, whose "bytes" are a Uint8Array');
  }
  for (const field of ['time', 'channel', 'frequency'] as const) {
    if (!Number.isFinite(given[field] ?? 0)) throw new PhasebankError(`a packet's "${field}" must be a finite number`);
  }
}
