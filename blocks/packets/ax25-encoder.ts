import { defineBlock } from '../../core/block/block.js';
import { packets } from '../../core/block/ports.js';
import { ax25Frame, ax25Text } from '../../core/dsp/packets/ax25.js';
import type { Packet } from '../../core/stream/packets.js';
import { text } from '../../core/values/kinds.js';
import { latin1 } from '../../formats/bytes.js';

export const ax25Encoder = defineBlock({
  type: 'ax25_encoder',
  summary: 'Turn packets of text, such as "N0CALL>APRS,WIDE1-1:hello", into AX.25 UI frames.',
  details: 'In the text, `<0x0d>` stands for that byte. A packet that is an AX.25 frame already passes as it is.',
  params: {
    addresses: text('Such as N0CALL>APRS. With this, a packet holds only the information, as any bytes.').optional(),
  },
  example: { addresses: 'N0CALL>APRS' },
  inputs: { in: packets },
  outputs: { out: packets },
  plan({ addresses }, { in: input }) {
    const header = addresses === undefined ? undefined : ax25Frame(`${addresses}:`);
    const frameOf = (bytes: Uint8Array) => {
      if (header) return Uint8Array.from([...header, ...bytes]);
      return ax25Text(bytes) === undefined ? ax25Frame(latin1(bytes)) : bytes;
    };
    const encoded = (packet: Packet) => {
      const bytes = frameOf(packet.bytes);
      return { ...packet, bytes, meta: { ...packet.meta, text: ax25Text(bytes) } };
    };
    return { outputs: { out: input }, create: () => ({ process: (chunk) => chunk.packets.map(encoded) }) };
  },
});
