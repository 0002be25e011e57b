import type { Encoding } from '../core/dsp/codec.js';
import { PhasebankError } from '../core/errors.js';
import type { StreamSpec } from '../core/stream/spec.js';
import { listOf } from '../core/values/words.js';
import type { OutputFile } from './output-file.js';
import { RAW_FORMAT_NAMES, RAW_FORMATS, type RawFormat } from './raw-formats.js';

/** How one stream lies on disk. Making one checks that the format can hold the stream, and touches no file. */
export interface Container {
  readonly spec: StreamSpec;
  readonly encoding: Encoding;
  /** The file for the samples, then those that go with it. */
  readonly paths: readonly string[];
  /** Writes headers and metadata to the files of `paths`. They go first, so that a full disk leaves valid files. */
  begin?(files: readonly OutputFile[]): void;
}

export function rawContainer(path: string, spec: StreamSpec, format: RawFormat): Container {
  const type = spec.type === 'complex' ? 'complex' : 'real';
  if (RAW_FORMATS[format].type !== type) {
    const fitting = RAW_FORMAT_NAMES.filter((name) => RAW_FORMATS[name].type === type);
    throw new PhasebankError(`${format} holds ${RAW_FORMATS[format].type} samples, but the stream is ${spec.type}`, {
      hint: `Write it as ${listOf([...fitting, 'sigmf'], 'or')}.`,
    });
  }
  return { spec, encoding: RAW_FORMATS[format].encoding, paths: [path] };
}
