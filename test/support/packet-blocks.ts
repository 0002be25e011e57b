// A framer and a deframer as users would write them. A frame is a 1, eight bits of length, and the bytes.
import { defineBlock, port } from '../../index.js';

const bitsOf = (byte) => Array.from({ length: 8 }, (_, k) => (byte >> k) & 1);
const byteAt = (bits, at) => bits.slice(at, at + 8).reduce((byte, bit, k) => byte | (bit << k), 0);

/** Each packet has its channel to itself, and is given one sample at a time. */
export const framer = defineBlock({
  type: 'framer',
  summary: '',
  params: {},
  inputs: { in: port.packets },
  outputs: { out: port.bits },
  plan: (_, { in: input }) => ({
    outputs: { out: input.with({ type: 'bits' }) },
    create: () => ({
      *process({ packets }) {
        for (const { bytes, channel } of packets) {
          for (const bit of [1, ...[bytes.length, ...bytes].flatMap(bitsOf)]) {
            yield Float32Array.from(input.channels, ({ index }) => (index === channel ? bit : 0));
          }
        }
      },
    }),
  }),
});

/** It stamps each packet with its first sample. */
export const deframer = defineBlock({
  type: 'deframer',
  summary: '',
  params: {},
  inputs: { in: port.bits },
  outputs: { out: port.packets },
  plan: (_, { in: input }) => ({
    outputs: { out: input.with({ type: 'packets' }) },
    create() {
      const frames = input.channels.map(() => undefined);
      return {
        process(x) {
          const found = [];
          for (const [c, { index }] of input.channels.entries()) {
            for (const [n, bit] of x.channel(c).entries()) {
              if (!frames[c]) {
                if (bit) frames[c] = { time: input.timeOf(x.start + n), bits: [] };
                continue;
              }
              const { time, bits } = frames[c];
              if (bits.push(bit) < 8 * (1 + byteAt(bits, 0))) continue;
              const bytes = Uint8Array.from({ length: byteAt(bits, 0) }, (_, k) => byteAt(bits, 8 + 8 * k));
              found.push({ time, channel: index, bytes });
              frames[c] = undefined;
            }
          }
          return found;
        },
        get pendingSince() {
          return Math.min(...frames.flatMap((frame) => frame?.time ?? []));
        },
      };
    },
  }),
});
