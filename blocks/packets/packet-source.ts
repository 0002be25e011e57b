import { defineBlock } from '../../core/block/block.js';
import { packets } from '../../core/block/ports.js';
import type { Source } from '../../core/block/processor.js';
import { PhasebankError, withinParameter } from '../../core/errors.js';
import { isStandardInput } from '../../core/host.js';
import { LIMITS } from '../../core/limits.js';
import { type NewPacket, PLAIN_PACKETS } from '../../core/stream/packets.js';
import type { Rational } from '../../core/stream/rational.js';
import { numberedChannels } from '../../core/stream/spec.js';
import { count, path, seconds } from '../../core/values/kinds.js';
import { defineParam } from '../../core/values/param.js';
import { quoted } from '../../core/values/words.js';
import { utf8 } from '../../formats/bytes.js';
import { fromHex } from '../../formats/packets/lines.js';
import { LONGEST_PACKET, PacketReader } from '../../formats/packets/reader.js';

/** Packets to give at a time, which bounds what the next block must hold. */
const BATCH = 256;

const payloads = (help: string, bytesOf: (written: string) => Uint8Array) =>
  defineParam<string | readonly string[], Uint8Array[]>(help, {
    kind: 'text, or a list of texts',
    schema: { type: ['string', 'array'], items: { type: 'string' } },
    read: (raw, scope) =>
      [raw].flat().map((item) => {
        // YAML reads 0012 as the number 12.
        if (typeof item !== 'string') throw new PhasebankError(`expected text in quotes, not ${quoted(item)}`);
        return bytesOf(scope.text(item));
      }),
  }).optional();

export const packetSource = defineBlock({
  type: 'packet_source',
  summary: 'Give packets that are written in the flowgraph, or read from a file, a pipe or standard input.',
  details:
    'Give one of `text`, `hex` and `path`. A file holds JSON lines as `packet_sink` writes them, of which only `hex` ' +
    '(or `text`) is needed; with `size` it is any file, cut into packets. Packets that state no channel are dealt to ' +
    'the channels in turn, and those that state no time come `interval` after the round before.',
  params: {
    text: payloads('A packet, or a list of them, as UTF-8 text.', utf8),
    hex: payloads('A packet, or a list of them, in hex digits.', fromHex),
    path: path('The file to read, or "-" for standard input.').optional(),
    size: count('Cut the file into packets of this many bytes. The last may be shorter.', {
      max: LONGEST_PACKET,
    }).optional(),
    channels: count('The channels of the bundle, numbered from 0.', { max: LIMITS.paths }).default(1),
    interval: seconds('The time from one packet to the next on a channel.', { min: 0 }).default(0),
  },
  example: { text: ['one', 'two'] },
  inputs: {},
  outputs: { out: packets },
  plan({ text, hex, path, size, channels, interval }, _inputs, { host }) {
    if ([text, hex, path].filter((given) => given !== undefined).length !== 1) {
      throw new PhasebankError('give exactly one of "text", "hex" and "path"');
    }
    if (size !== undefined && path === undefined) {
      throw new PhasebankError('"size" cuts a file, so it needs "path"', { parameter: 'size' });
    }
    const isFile = path !== undefined && !isStandardInput(path) && !host.isStream(path);
    if (isFile) withinParameter('path', () => host.open(path).close());
    return {
      outputs: { out: PLAIN_PACKETS.regrouped(numberedChannels(channels)) },
      reads: isFile ? [path] : [],
      create: (_workspace, run) =>
        dealt(path === undefined ? listed(text ?? hex ?? []) : new PacketReader(path, size, run), channels, interval),
    };
  },
});

type Supply = Pick<PacketReader, 'next' | 'close'>;

function listed(all: readonly Uint8Array[]): Supply {
  const rest = all.map((bytes) => ({ bytes })).values();
  return { next: () => rest.next().value, close() {} };
}

function dealt(supply: Supply, channels: number, interval: Rational): Source {
  let given = 0;
  let latest = Number.NEGATIVE_INFINITY;
  return {
    read(most) {
      const batch: NewPacket[] = [];
      while (batch.length < Math.min(most, BATCH)) {
        const packet = supply.next();
        if (typeof packet !== 'object') return batch.length > 0 ? batch : packet;
        latest = packet.time ?? Math.max(latest, interval.times(Math.floor(given / channels)).toNumber());
        batch.push({ channel: given++ % channels, ...packet, time: latest });
      }
      return batch;
    },
    close: () => supply.close(),
  };
}
