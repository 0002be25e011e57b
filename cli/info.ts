import type { Command } from 'commander';
import type { RecordingOptions } from '../api/run/recording.js';
import { RECORDING_PARAMS } from '../blocks/io/file-source.js';
import { formatCount, formatHertz, formatRate, formatSeconds } from '../core/values/words.js';
import { describeRecording, type Fact, lengthOf, type Recording } from '../formats/read/recording.js';
import { datatypeOf } from '../formats/sigmf/datatype.js';
import type { Capture, Timestamp } from '../formats/tags.js';
import { nodeHost } from '../host/node/index.js';
import { addJsonOption, addRecordingOptions, readOptions } from './options.js';
import { say, sayJson, table, warn } from './print.js';

const ORIGINS = { option: 'option', header: 'header', name: 'file name' } as const;

export function define(command: Command): void {
  command.argument('<recording>', 'a SigMF, WAV or raw file, or - for standard input');
  addJsonOption(addRecordingOptions(command)).action(info);
}

function factsOf(recording: Recording) {
  const { path, format, type, channels, sampleRate, centerFrequency, marks, warnings } = recording;
  const samples = lengthOf(recording) ?? null;
  const valuesOf = <T>(key: string) => marks.filter((mark) => mark.key === key).map(({ value }) => value as T);
  const captures = valuesOf<Capture>('capture');
  const centres = centerFrequency ? captures.map(({ retune }) => centerFrequency.value.plus(retune).toNumber()) : [];
  return {
    path,
    format: format.value,
    datatype: datatypeOf(recording),
    type,
    channels,
    sample_rate: sampleRate?.value.toNumber() ?? null,
    center_frequency: centerFrequency?.value.toNumber() ?? null,
    samples,
    duration: sampleRate && samples !== null ? samples / sampleRate.value.toNumber() : null,
    datetime: [...captures, ...valuesOf<Timestamp>('timestamp')].find(({ datetime }) => datetime)?.datetime ?? null,
    captures: captures.length,
    retunes: centres.filter((centre, i) => i > 0 && centre !== centres[i - 1]).length,
    annotations: valuesOf('annotation').length,
    from: {
      format: format.from,
      sample_rate: sampleRate?.from ?? null,
      center_frequency: centerFrequency?.from ?? null,
    },
    warnings,
  };
}

function rowsOf(recording: Recording): string[][] {
  const { format, type, encoding, sampleRate, centerFrequency } = recording;
  const { channels, samples, duration, datetime, captures, retunes, annotations } = factsOf(recording);
  const stated = <T>(name: string, fact: Fact<T> | undefined, show: (value: T) => string, option = '') =>
    fact ? [name, show(fact.value), ORIGINS[fact.from]] : [name, `not stated; give ${option}`, ''];
  const order = encoding.bigEndian && encoding.bits > 8 ? ', big-endian' : '';
  const length =
    samples === null ? undefined : formatCount(samples) + (duration === null ? '' : ` (${formatSeconds(duration)})`);
  return [
    stated('format', format, String),
    ['values', `${type}, ${encoding.bits}-bit ${encoding.kind}${order}`, ORIGINS[format.from]],
    stated('sample rate', sampleRate, (rate) => formatRate(rate, 12), '--sample-rate'),
    stated('centre', centerFrequency, (centre) => formatHertz(centre, 12), '--center-frequency'),
    length ? ['samples', length, 'size of the data'] : ['samples', 'not known until the stream ends', ''],
    ...[
      ['channels', channels > 1 && formatCount(channels)],
      ['first time', datetime],
      ['captures', captures > 1 && formatCount(captures)],
      ['retunes', retunes > 0 && formatCount(retunes)],
      ['annotations', annotations > 0 && formatCount(annotations)],
    ].flatMap(([name, value]) => (value ? [[String(name), String(value), ORIGINS.header]] : [])),
  ];
}

function info(path: string, options: RecordingOptions & { json?: boolean }): void {
  const given = readOptions(RECORDING_PARAMS, { ...options, path });
  const recording = describeRecording(nodeHost, given.path, given);
  for (const warning of recording.warnings) warn(warning);
  if (options.json) sayJson(factsOf(recording));
  else say(recording.name, table(['', 'value', 'from'], rowsOf(recording), 'lll'));
}
