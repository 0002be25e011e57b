import type { Packet } from '../../core/stream/packets.js';
import { formatHertz } from '../../core/values/words.js';
import { toHex } from '../../formats/packets/lines.js';

/** The packet's own line if it has one, else its bytes: in quotes if they are plain ASCII, or in hex. */
function contentOf({ bytes, meta: { text } }: Packet): string {
  if (typeof text === 'string') return text;
  const isPlain = bytes.every((byte) => byte >= 0x20 && byte < 0x7f);
  return isPlain ? `"${new TextDecoder().decode(bytes)}"` : toHex(bytes);
}

/** Always one line, with nothing in it that a terminal would obey. */
export function packetLine(packet: Packet, output?: string): string {
  const { time, channel, frequency } = packet;
  const content = contentOf(packet).replace(
    /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu,
    (character) => `<0x${character.charCodeAt(0).toString(16).padStart(2, '0')}>`,
  );
  const fields = [
    `${time.toFixed(3)} s`.padStart(10),
    output,
    `channel ${channel}`,
    frequency && formatHertz(frequency),
  ];
  return [...fields.filter(Boolean), content].join('  ');
}
