// Packets as JSON lines: {"time":0.5,"channel":0,"frequency":144390000,"hex":"4869","meta":{}}.
import { PhasebankError } from '../../core/errors.js';
import { type NewPacket, type Packet, requirePacket } from '../../core/stream/packets.js';
import { isMapping } from '../../core/values/scope.js';
import { quoted } from '../../core/values/words.js';
import { utf8 } from '../bytes.js';

export const toHex = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

export function fromHex(written: string): Uint8Array {
  const digits = written.replace(/\s/g, '');
  if (digits.length % 2 !== 0 || /[^0-9a-f]/i.test(digits)) {
    throw new PhasebankError(`expected pairs of hex digits, not ${quoted(written)}`);
  }
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}

export function packetJson({ time, channel, frequency, bytes, meta }: Packet) {
  return { time, channel, frequency, hex: toHex(bytes), ...(Object.keys(meta).length > 0 && { meta }) };
}

/** The bytes are in `hex`, or else in `text`. */
export function parsePacket(line: string): NewPacket {
  const fields: unknown = JSON.parse(line);
  if (!isMapping(fields)) throw new PhasebankError(`expected a JSON object, not ${quoted(fields)}`);
  const { hex, text, time, channel, frequency, meta } = fields;
  const bytes = typeof hex === 'string' ? fromHex(hex) : typeof text === 'string' ? utf8(text) : undefined;
  if (!bytes) throw new PhasebankError('a packet needs "hex" or "text", as a string');
  if (meta != null && !isMapping(meta)) throw new PhasebankError('a packet\'s "meta" must be an object');
  const stated = Object.entries({ time, channel, frequency, meta }).filter(([, value]) => value != null);
  const packet = { ...Object.fromEntries(stated), bytes };
  requirePacket(packet);
  return packet;
}
