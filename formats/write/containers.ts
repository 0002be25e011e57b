// From a sink's path and format to its files.

import { PhasebankError, withinParameter } from '../../core/errors.js';
import { folderError, type Host } from '../../core/host.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { FORMATS, type Format, formatOfExtension, unknownFormat, WRITTEN_FORMATS } from '../table.js';
import type { Container, EncodingName } from './container.js';
import { type NamedStream, namedStreams } from './path-template.js';

export interface Storage {
  readonly format?: Format;
  readonly encoding?: EncodingName;
}

function formatOf(host: Host, { name, spec }: NamedStream): Format {
  const named = formatOfExtension(name);
  if (named) return named;
  if (host.isStream(name)) return spec.type === 'complex' ? 'cf32' : 'f32';
  throw unknownFormat(
    `the name ${name} does not tell its format`,
    'it a known extension, or set "format"',
    WRITTEN_FORMATS,
  );
}

/** The files that `file_sink` writes for this stream: one container, or one for each channel. */
export function containersFor(
  host: Host,
  template: string,
  spec: StreamSpec,
  { format, encoding }: Storage = {},
): Container[] {
  const streams = withinParameter('path', () => {
    const named = namedStreams(template, spec);
    const [{ name }] = named;
    if (name.endsWith('/') || name.endsWith(host.separator)) throw folderError('write', name);
    return named;
  });
  const chosen = format ?? formatOf(host, streams[0]);
  const { stored, container } = FORMATS[chosen];
  if (!container) throw unknownFormat(`${chosen} can only be read`, 'another format', WRITTEN_FORMATS);
  if (encoding && stored) {
    throw new PhasebankError(`${chosen} has an encoding of its own`, {
      parameter: 'encoding',
      hint: 'Leave "encoding" out, or write wav or sigmf.',
    });
  }
  return withinParameter(format ? 'format' : 'path', () => streams.map((each) => container(each, encoding, host)));
}

/** Refuses folders, and unless `overwrite` is set, files that exist. */
export function requireWritable(host: Host, paths: readonly string[], overwrite: boolean): void {
  for (const path of paths) {
    const stats = host.stat(path);
    if (stats?.kind === 'folder') throw folderError('write', path);
    if (stats && !overwrite && !host.isStream(path)) {
      throw new PhasebankError(`${path} already exists`, {
        hint: 'Write somewhere else, or replace it with --force ("overwrite: true" in a flowgraph).',
      });
    }
  }
}
