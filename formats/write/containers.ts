// From a sink's path and format to its files.
import { sep } from 'node:path';
import { PhasebankError, withinParameter } from '../../core/errors.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { isStream, statOf } from '../../host/node/paths.js';
import { fileError } from '../../host/node/system-errors.js';
import { FORMAT_NAMES, type Format, formatOfExtension, unknownFormat } from '../raw.js';
import { sigmfContainer } from '../sigmf/container.js';
import { wavContainer } from '../wav/container.js';
import { type Container, ENCODINGS, type EncodingName, rawContainer } from './container.js';
import { type NamedStream, namedStreams } from './path-template.js';

export interface Storage {
  readonly format?: Format;
  readonly encoding?: EncodingName;
}

function formatOf({ name, spec }: NamedStream): Format {
  const named = formatOfExtension(name);
  if (named) return named;
  if (isStream(name)) return spec.type === 'complex' ? 'cf32' : 'f32';
  throw unknownFormat(name, 'it a known extension, or set "format"', FORMAT_NAMES);
}

function containerOf(stream: NamedStream, format: Format, encoding?: EncodingName): Container {
  const { name, spec } = stream;
  if (format === 'sigmf') return sigmfContainer(stream, ENCODINGS[encoding ?? 'f32']);
  if (format === 'wav')
    return wavContainer(name, spec, ENCODINGS[encoding ?? (spec.type === 'complex' ? 'f32' : 's16')]);
  return rawContainer(name, spec, format);
}

/** The files that `file_sink` writes for this stream: one container, or one for each channel. */
export function containersFor(template: string, spec: StreamSpec, { format, encoding }: Storage = {}): Container[] {
  const streams = withinParameter('path', () => {
    const named = namedStreams(template, spec);
    const [{ name }] = named;
    if (name.endsWith('/') || name.endsWith(sep)) throw fileError('write', name, 'EISDIR');
    return named;
  });
  const chosen = format ?? formatOf(streams[0]);
  if (encoding && chosen !== 'wav' && chosen !== 'sigmf') {
    throw new PhasebankError(`${chosen} has an encoding of its own`, {
      parameter: 'encoding',
      hint: 'Leave "encoding" out, or write wav or sigmf.',
    });
  }
  return withinParameter(format ? 'format' : 'path', () => streams.map((each) => containerOf(each, chosen, encoding)));
}

/** Refuses folders, and unless `overwrite` is set, files that exist. */
export function requireWritable(paths: readonly string[], overwrite: boolean): void {
  for (const path of paths) {
    const stats = statOf(path);
    if (stats?.isDirectory()) throw fileError('write', path, 'EISDIR');
    if (stats && !overwrite && !isStream(path)) {
      throw new PhasebankError(`${path} already exists`, {
        hint: 'Write somewhere else, or replace it with --force ("overwrite: true" in a flowgraph).',
      });
    }
  }
}
