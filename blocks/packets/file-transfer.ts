import { defineBlock } from '../../core/block/block.js';
import { packets } from '../../core/block/ports.js';
import type { Source } from '../../core/block/processor.js';
import { withinParameter } from '../../core/errors.js';
import { cannot, type Host, type InputFile } from '../../core/host.js';
import { PLAIN_PACKETS } from '../../core/stream/packets.js';
import { count, flag, path } from '../../core/values/kinds.js';
import { defineParam } from '../../core/values/param.js';
import { formatBytes } from '../../core/values/words.js';
import { FileAssembler } from '../../formats/packets/file-assembler.js';
import { addToCheck, HEADER_BYTES, LONGEST_FILE, pieceCount, piecePacket } from '../../formats/packets/file-pieces.js';
import { requireWritable } from '../../formats/write/containers.js';
import { channelsOf, RANDOM_PARAMS } from '../sources/generator.js';

/** Packets to give at a time. */
const BATCH = 64;

function requireFile(host: Host, action: 'read' | 'write', path: string): void {
  if (path === '-' || host.isStream(path)) {
    throw cannot(action, path, 'it is a stream, and the pieces are not taken in one pass', 'Name a file.');
  }
}

function pieces(input: InputFile, pieceSize: number, channels: readonly number[]): Source {
  const room = new Uint8Array(pieceSize);
  const pieceAt = (index: number) => room.subarray(0, input.read(room, index * pieceSize));
  const file = { pieceSize, length: input.size, check: 0 };
  for (let index = 0; index < pieceCount(file); index++) file.check = addToCheck(file.check, index, pieceAt(index));
  let index = 0;
  const next = () => ({
    bytes: piecePacket(file, index, pieceAt(index)),
    channel: channels[index++ % channels.length],
  });
  return {
    read(most) {
      const length = Math.min(most, BATCH, pieceCount(file) - index);
      return length > 0 ? Array.from({ length }, next) : undefined;
    },
    close: () => input.close(),
  };
}

export const fileSender = defineBlock({
  type: 'file_sender',
  summary: 'Cut a file into numbered packets, and deal them to the channels in turn.',
  details: `Each packet has a header of ${HEADER_BYTES} bytes, from which \`file_receiver\` puts the file together and checks it.`,
  params: {
    path: path('The file to send.'),
    size: count('Bytes of the file in each packet.', { max: 65_535 - HEADER_BYTES }).default(200),
    channels: RANDOM_PARAMS.channels,
  },
  inputs: {},
  outputs: { out: packets },
  plan({ path, size, channels }, _inputs, { host }) {
    withinParameter('path', () => {
      requireFile(host, 'read', path);
      host.open(path).close();
      if ((host.stat(path)?.size ?? 0) > LONGEST_FILE)
        throw cannot('read', path, `it is past the limit of ${formatBytes(LONGEST_FILE)}`);
    });
    return {
      outputs: { out: PLAIN_PACKETS.regrouped(channelsOf(channels)) },
      reads: [path],
      create: (_workspace, run) =>
        pieces(
          run.host.open(path),
          size,
          channelsOf(channels).map(({ index }) => index),
        ),
    };
  },
});

/** A variable cannot be left out, so empty text stands for no file. */
function pathOrNone(help: string) {
  const { type } = path(help);
  return defineParam<string, string | undefined>(help, {
    ...type,
    read: (raw, scope) => (raw === '' ? undefined : type.read(raw, scope)),
  });
}

export const fileReceiver = defineBlock({
  type: 'file_receiver',
  summary: 'Put a file together from the packets of a `file_sender`, in any order, and check it.',
  details:
    'Results: `intact` is 1 if the file is whole and passes its check, `missing` counts the packets that did not ' +
    'come, and `packets` those that did. A warning names the missing ones, counted from 0. A file that is not ' +
    'whole has zeros in its gaps, and replaces no earlier file.',
  params: {
    path: pathOrNone('The file to write. Left out or "", it is only checked.').optional(),
    overwrite: flag('Whether a file that exists may be replaced.').default(true),
  },
  inputs: { in: packets },
  outputs: {},
  plan({ path, overwrite }, _inputs, { host, warn }) {
    withinParameter('path', () => {
      if (path === undefined) return;
      requireFile(host, 'write', path);
      requireWritable(host, [path], overwrite);
    });
    return {
      outputs: {},
      writes: path === undefined ? [] : [path],
      results: { intact: '', missing: '', packets: '' },
      byChannel: [],
      create: (_workspace, run) => new FileAssembler(path, run, warn),
    };
  },
});
