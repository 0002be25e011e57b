import { sep } from 'node:path';
import { PhasebankError, withinParameter } from '../../core/errors.js';
import { defineBlock } from '../../core/graph/block.js';
import { anyType } from '../../core/graph/ports.js';
import { choice } from '../../core/values/kinds.js';
import { type Container, rawContainer } from '../../io/container.js';
import { type NamedStream, namedStreams, pathTemplate } from '../../io/path-template.js';
import { isStream, STANDARD_STREAM, statOf } from '../../io/paths.js';
import { RAW_FORMAT_NAMES, rawFormatOf, unknownFormat } from '../../io/raw-formats.js';
import { SIGMF_EXTENSION, sigmfContainer } from '../../io/sigmf-container.js';
import { StreamWriter } from '../../io/stream-writer.js';
import { fileError } from '../../io/system-errors.js';

export { literalPath } from '../../io/path-template.js';

const FORMATS = [...RAW_FORMAT_NAMES, 'sigmf'] as const;
type Format = (typeof FORMATS)[number];

function formatOf({ name, spec }: NamedStream): Format {
  const named = SIGMF_EXTENSION.test(name) ? 'sigmf' : rawFormatOf(name);
  if (named) return named;
  if (isStream(name)) return spec.type === 'complex' ? 'cf32' : 'f32';
  throw unknownFormat(name, 'it a known extension, or set "format"', FORMATS);
}

function requireFileName(name: string): void {
  if (name === STANDARD_STREAM) {
    throw new PhasebankError('cannot write to "-"', { hint: 'Name a file or a named pipe.' });
  }
  if (name.endsWith('/') || name.endsWith(sep)) throw fileError('write', name, 'EISDIR');
}

function containerOf({ name, spec }: NamedStream, format: Format): Container {
  return format === 'sigmf' ? sigmfContainer(name, spec) : rawContainer(name, spec, format);
}

export const fileSink = defineBlock({
  type: 'file_sink',
  summary: 'Write samples to a file, or to a file for each channel.',
  details:
    '`{channel}` or `{frequency}` (in Hz) in the path gives a file for each channel; otherwise channels are ' +
    'interleaved sample by sample. Missing folders are made. An earlier file is replaced only when the run completes. ' +
    'Values that do not fit an integer format are clipped, with a warning.',
  params: {
    path: pathTemplate('The file to write. It may hold {channel} or {frequency}; write other braces twice.'),
    format: choice('How samples are stored. By default the extension tells.', FORMATS).optional(),
  },
  inputs: { in: anyType },
  outputs: {},
  plan({ path, format }, { in: input }, { warn }) {
    const streams = withinParameter('path', () => namedStreams(path, input));
    withinParameter('path', () => requireFileName(streams[0].name));
    const chosen = format ?? formatOf(streams[0]);
    const containers = withinParameter(format ? 'format' : 'path', () => streams.map((s) => containerOf(s, chosen)));
    const writes = containers.flatMap(({ paths }) => paths);
    withinParameter('path', () => {
      for (const name of writes) if (statOf(name)?.isDirectory()) throw fileError('write', name, 'EISDIR');
    });
    return { outputs: {}, writes, create: (workspace) => new StreamWriter(containers, input.shape, workspace, warn) };
  },
});
