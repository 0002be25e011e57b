import { defineBlock } from '../../core/block/block.js';
import { bits, bitsOrReal, real } from '../../core/block/ports.js';
import { withinParameter } from '../../core/errors.js';
import { isStandardInput } from '../../core/host.js';
import { StreamSpec } from '../../core/stream/spec.js';
import { choice, flag, path, rate } from '../../core/values/kinds.js';
import { openBytes } from '../../formats/packets/reader.js';
import { formatOfExtension } from '../../formats/table.js';
import { ByteWriter } from '../../formats/write/byte-writer.js';
import { requireWritable } from '../../formats/write/containers.js';
import { fileSource } from '../io/file-source.js';
import { BIT_ORDER, unpackBits } from './packing.js';

const PATH = path('The file to read, or "-" for standard input.');

export const byteSource = defineBlock({
  type: 'byte_source',
  summary: 'Read the bytes of any file or pipe, as whole numbers on a real stream.',
  params: {
    path: PATH,
    byteRate: rate('Bytes per second.'),
    signed: flag('Give −128 to 127, not 0 to 255.').default(false),
  },
  inputs: {},
  outputs: { out: real },
  plan({ path, byteRate, signed }, _inputs, { host }) {
    const isFile = !isStandardInput(path) && !host.isStream(path);
    if (isFile) withinParameter('path', () => host.open(path).close());
    return {
      outputs: { out: new StreamSpec({ type: 'real', rate: byteRate }) },
      length: isFile ? host.stat(path)?.size : undefined,
      reads: isFile ? [path] : [],
      create(_workspace, run) {
        const source = openBytes(path, run);
        return {
          read(most) {
            const room = new Uint8Array(most);
            const count = source.read(room);
            if (count === 'waiting') return count;
            return count > 0
              ? new Float32Array((signed ? new Int8Array(room.buffer) : room).subarray(0, count))
              : undefined;
          },
          close: () => source.close(),
        };
      },
    };
  },
});

export const bitFileSource = defineBlock({
  type: 'bit_file_source',
  summary: 'Read bits from a file or a pipe.',
  details:
    '`packed` has eight bits in a byte, as `byte_sink` writes them. `unpacked` has one, the lowest. `samples` is a ' +
    'recording of 0s and 1s, as `file_sink` writes bits.',
  params: {
    path: PATH,
    bitRate: rate('Bits per second.'),
    format: choice('Left out, `samples` if the extension is that of a recording, else `packed`.', [
      'packed',
      'unpacked',
      'samples',
    ]).optional(),
    bitOrder: BIT_ORDER,
  },
  example: { format: 'packed' },
  inputs: {},
  outputs: { out: bits },
  plan({ path, bitRate, format = formatOfExtension(path) ? 'samples' : 'packed', bitOrder }) {
    const bits = format === 'packed' ? 8 : 1;
    const read =
      format === 'samples'
        ? fileSource.with({ path, sampleRate: bitRate, format: formatOfExtension(path) ? undefined : 'f32' })
        : byteSource.with({ path, byteRate: bitRate.over(bits) });
    return { chain: { read, unpack: unpackBits.with({ bits, bitOrder }) } };
  },
});

export const byteSink = defineBlock({
  type: 'byte_sink',
  summary: 'Write bits, eight to a byte, or whole numbers, one to a byte.',
  details:
    "Zeros complete the last byte. A number is rounded and gives its lowest eight bits, in two's complement. The " +
    'channels of a bundle take turns, sample by sample. For one bit in each byte, put `pack_bits` with `bits: 1` first.',
  params: {
    path: path('The file to write, or "-" for standard output.'),
    bitOrder: BIT_ORDER,
    overwrite: flag('Whether a file that exists may be replaced.').default(true),
  },
  inputs: { in: bitsOrReal },
  outputs: {},
  plan({ path, bitOrder, overwrite }, { in: input }, { host }) {
    withinParameter('path', () => requireWritable(host, [path], overwrite));
    const perByte = input.type === 'bits' ? 8 : 1;
    return {
      outputs: {},
      writes: [path],
      create(_workspace, run) {
        const output = new ByteWriter(path, run);
        let [byte, taken, samples] = [0, 0, 0];
        return {
          get blocked() {
            return output.blocked;
          },
          process(x) {
            const channels = input.channels.map((_, c) => x.channel(c));
            const bytes = new Uint8Array(Math.floor((taken + x.length * x.channels) / perByte));
            for (let n = 0, i = 0; n < x.length; n++) {
              for (const channel of channels) {
                byte |= Math.round(channel[n]) << (bitOrder === 'msb' ? perByte - 1 - taken : taken);
                if (++taken < perByte) continue;
                bytes[i++] = byte;
                byte = taken = 0;
              }
            }
            samples += x.length;
            output.append(bytes);
          },
          flush() {
            if (taken > 0) output.append(Uint8Array.of(byte));
            output.flush();
          },
          close: (status) =>
            output
              .close(status)
              .map((path) => ({ path, samples, sampleRate: input.rate.toNumber(), delay: input.delay.toNumber() })),
        };
      },
    };
  },
});
