import { RECORDING_PARAMS } from '../blocks/io/file-source.js';
import type { SampleType } from '../core/stream/spec.js';
import { readParams } from '../core/values/param.js';
import { Scope } from '../core/values/scope.js';
import { describeRecording, type Fact, lengthOf, type Recording } from '../formats/read/recording.js';
import { datatypeOf } from '../formats/sigmf/datatype.js';
import type { Capture, Timestamp } from '../formats/tags.js';
import { type FileBytes, type HostOptions, hostOf, isFileBytes } from './files.js';
import { type LoadOptions, requireKnownOptions } from './options.js';
import type { RecordingOptions } from './run/recording.js';

type Origin = Fact<unknown>['from'];

/** What nothing states is null. */
export interface RecordingInfo {
  readonly path: string;
  /** What to call it in a message. */
  readonly name: string;
  readonly format: string;
  /** As SigMF would name it. */
  readonly datatype: string;
  readonly type: SampleType;
  /** Of each stored value. */
  readonly encoding: { readonly kind: string; readonly bits: number; readonly bigEndian: boolean };
  readonly channels: number;
  readonly sampleRate: number | null;
  readonly centerFrequency: number | null;
  /** In each channel. */
  readonly samples: number | null;
  /** Seconds. */
  readonly duration: number | null;
  /** The first time that it states. */
  readonly datetime: string | null;
  readonly captures: number;
  readonly retunes: number;
  readonly annotations: number;
  /** Where each fact came from. */
  readonly from: {
    readonly format: Origin;
    readonly sampleRate: Origin | null;
    readonly centerFrequency: Origin | null;
  };
  /** `gzip` or `zstd`. */
  readonly compression: string | null;
  /** What the name says, where the header says otherwise. */
  readonly inName: {
    readonly format: string | null;
    readonly sampleRate: number | null;
    readonly centerFrequency: number | null;
  };
  readonly warnings: readonly string[];
}

export interface InspectOptions
  extends Omit<RecordingOptions, 'start' | 'duration' | 'invert'>,
    HostOptions,
    Pick<LoadOptions, 'files'> {}

/** What a recording is, and where each fact came from. No sample is read. */
export function inspectRecording(
  recording: string | readonly string[] | FileBytes,
  options: InspectOptions = {},
): RecordingInfo {
  requireKnownOptions(options, ['format', 'sampleRate', 'centerFrequency', 'files', 'host']);
  const { files = [], format, sampleRate, centerFrequency } = options;
  const host = hostOf(options, isFileBytes(recording) ? [...files, recording] : files);
  const path = isFileBytes(recording) ? recording.name : recording;
  const given = readParams(RECORDING_PARAMS, { path, format, sampleRate, centerFrequency }, Scope.code(host));
  return factsOf(describeRecording(host, given.path, given));
}

function factsOf(recording: Recording): RecordingInfo {
  const { path, format, type, channels, sampleRate, centerFrequency, tags, warnings } = recording;
  const { kind, bits, bigEndian } = recording.encoding;
  const samples = lengthOf(recording) ?? null;
  const valuesOf = <T>(key: string) => tags.filter((tag) => tag.key === key).map(({ value }) => value as T);
  const captures = valuesOf<Capture>('capture');
  const centres = centerFrequency ? captures.map(({ retune }) => centerFrequency.value.plus(retune).toNumber()) : [];
  return {
    path,
    name: recording.name,
    format: format.value,
    datatype: datatypeOf(recording),
    type,
    encoding: { kind, bits, bigEndian: Boolean(bigEndian) },
    channels,
    sampleRate: sampleRate?.value.toNumber() ?? null,
    centerFrequency: centerFrequency?.value.toNumber() ?? null,
    samples,
    duration: sampleRate && samples !== null ? samples / sampleRate.value.toNumber() : null,
    datetime: [...captures, ...valuesOf<Timestamp>('timestamp')].find(({ datetime }) => datetime)?.datetime ?? null,
    captures: captures.length,
    retunes: centres.filter((centre, i) => i > 0 && centre !== centres[i - 1]).length,
    annotations: valuesOf('annotation').length,
    from: {
      format: format.from,
      sampleRate: sampleRate?.from ?? null,
      centerFrequency: centerFrequency?.from ?? null,
    },
    compression: recording.compression ?? null,
    inName: {
      format: recording.inName.format ?? null,
      sampleRate: recording.inName.sampleRate?.toNumber() ?? null,
      centerFrequency: recording.inName.centerFrequency?.toNumber() ?? null,
    },
    warnings,
  };
}
