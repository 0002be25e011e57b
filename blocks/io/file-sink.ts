import { defineBlock } from '../../core/block/block.js';
import { anyType } from '../../core/block/ports.js';
import { withinParameter } from '../../core/errors.js';
import { choice, flag, hertz } from '../../core/values/kinds.js';
import { WRITTEN_FORMATS } from '../../formats/table.js';
import { ENCODINGS, type EncodingName } from '../../formats/write/container.js';
import { containersFor, requireWritable } from '../../formats/write/containers.js';
import { pathTemplate } from '../../formats/write/path-template.js';
import { StreamWriter } from '../../formats/write/stream-writer.js';

export { literalPath } from '../../formats/write/path-template.js';

export const fileSink = defineBlock({
  type: 'file_sink',
  summary: 'Write samples to a file, a file for each channel, a pipe or standard output.',
  details:
    '`{channel}` or `{frequency}` (in Hz) in the path gives a file for each channel; otherwise channels are ' +
    'interleaved sample by sample. Missing folders are made. An earlier file is replaced only when the run completes. ' +
    'Values that do not fit an integer format are clipped, with a warning.',
  params: {
    path: pathTemplate(
      'The file to write, or "-" for standard output. It may hold {channel} or {frequency}; write other braces twice.',
    ),
    format: choice('How samples are stored. By default the extension tells.', WRITTEN_FORMATS).optional(),
    encoding: choice(
      'How WAV or SigMF stores a value. By default s16 for real WAV, and otherwise f32.',
      Object.keys(ENCODINGS) as EncodingName[],
    ).optional(),
    centerFrequency: hertz(
      "The centre to state in place of the stream's. In a bundle it is the first channel's.",
    ).optional(),
    overwrite: flag('Whether a file that exists may be replaced.').default(true),
  },
  inputs: { in: anyType },
  outputs: {},
  plan({ path, overwrite, centerFrequency, ...storage }, { in: input }, { host, warn }) {
    const shift = centerFrequency?.minus(input.frequency) ?? 0;
    const channels = input.channels.map((channel) => ({ ...channel, frequency: channel.frequency.plus(shift) }));
    const containers = containersFor(host, path, input.with({ channels }), storage);
    const writes = containers.flatMap(({ paths }) => paths);
    withinParameter('path', () => requireWritable(host, writes, overwrite));
    for (const caveat of new Set(containers.map(({ caveat }) => caveat))) if (caveat) warn(caveat);
    return {
      outputs: {},
      writes,
      create: (workspace, run) => new StreamWriter(containers, input.shape, workspace, run, warn),
    };
  },
});
