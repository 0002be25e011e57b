import { PhasebankError } from '../errors.js';
import { type NewPacket, type Packet, PacketChunk, requirePacket } from '../stream/packets.js';
import type { StreamSpec } from '../stream/spec.js';

/** Completes the packets that a block gives, and sends them in time order. */
export class PacketOutlet {
  private held: Packet[] = [];
  private sent = 0;
  private latest?: number;
  private readonly frequencies: ReadonlyMap<number, number>;

  constructor(
    private readonly spec: StreamSpec,
    /** Whether they are found in samples, one channel after another, and so must be sorted. */
    private readonly sorts: boolean,
  ) {
    this.frequencies = new Map(spec.channels.map(({ index, frequency }) => [index, frequency.toNumber()]));
  }

  /** Packets at or after `pendingSince` wait, as an earlier one may yet come. */
  chunkOf(given: unknown = [], pendingSince = Number.POSITIVE_INFINITY): PacketChunk | undefined {
    if (!Array.isArray(given)) throw new PhasebankError('its output is not a list of packets, as planned');
    for (const packet of given) this.held.push(this.completed(packet));
    if (this.sorts) this.held.sort((a, b) => a.time - b.time || a.channel - b.channel);
    const waiting = this.held.findIndex(({ time }) => time >= pendingSince);
    const due = this.held.splice(0, waiting < 0 ? this.held.length : waiting);
    for (const { time } of due) this.advanceTo(time);
    this.sent += due.length;
    return due.length > 0 ? new PacketChunk(this.spec, this.sent - due.length, due) : undefined;
  }

  private completed(given: NewPacket): Packet {
    requirePacket(given);
    const { time = this.held.at(-1)?.time ?? this.latest ?? 0, channel = this.spec.channels[0].index } = given;
    const { frequency = this.frequencies.get(channel) ?? 0, bytes, meta = {} } = given;
    // Copied, so that the block may use its buffer again.
    return { time, channel, frequency, bytes: new Uint8Array(bytes), meta };
  }

  private advanceTo(time: number): void {
    if (this.latest !== undefined && time < this.latest) {
      throw new PhasebankError(`its packets are out of time order: one at ${time} s follows one at ${this.latest} s`, {
        hint: this.sorts ? 'Give each the time of its last sample, or state "pendingSince".' : undefined,
      });
    }
    this.latest = time;
  }
}
