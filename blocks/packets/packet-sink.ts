import { defineBlock } from '../../core/block/block.js';
import { packets } from '../../core/block/ports.js';
import { withinParameter } from '../../core/errors.js';
import { choice, flag, path } from '../../core/values/kinds.js';
import { PacketWriter } from '../../formats/packets/writer.js';
import { requireWritable } from '../../formats/write/containers.js';

export const packetSink = defineBlock({
  type: 'packet_sink',
  summary: 'Write packets to a file, a pipe or standard output.',
  details:
    'A JSON line has `time`, `channel`, `frequency`, `hex` and, if there is any, `meta`. An earlier file is replaced ' +
    'only when the run completes.',
  params: {
    path: path('The file to write, or "-" for standard output.'),
    format: choice('A JSON line for each packet, or the bytes alone, end to end.', ['jsonl', 'bytes']).default('jsonl'),
    overwrite: flag('Whether a file that exists may be replaced.').default(true),
  },
  inputs: { in: packets },
  outputs: {},
  plan({ path, format, overwrite }, _inputs, { host }) {
    withinParameter('path', () => requireWritable(host, [path], overwrite));
    return { outputs: {}, writes: [path], create: (_workspace, run) => new PacketWriter(path, format, run) };
  },
});
