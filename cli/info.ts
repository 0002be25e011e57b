import type { Command } from 'commander';
import { inspectRecording, type RecordingInfo } from '../api/info.js';
import type { RecordingOptions } from '../api/run/recording.js';
import { RECORDING_PARAMS } from '../blocks/io/file-source.js';
import { formatCount, formatHertz, formatRate, formatSeconds } from '../core/values/words.js';
import { addFormatOptions, addJsonOption, readOptions } from './options.js';
import { say, sayJson, table, warn } from './print.js';

const ORIGINS = { option: 'option', header: 'header', name: 'file name' } as const;

export function define(command: Command): void {
  command.argument('<recording...>', 'a file, several that are parts of one recording, or - for standard input');
  addJsonOption(addFormatOptions(command)).action(info);
}

function rowsOf(recording: RecordingInfo): string[][] {
  const { format, type, encoding, sampleRate, centerFrequency, from, inName, compression } = recording;
  const { channels, samples, duration, datetime, captures, retunes, annotations } = recording;
  const stated = (
    name: string,
    value: number | null,
    origin: keyof typeof ORIGINS | null,
    show: typeof formatRate,
    option: string,
  ) => (value !== null && origin ? [name, show(value, 12), ORIGINS[origin]] : [name, `not stated; give ${option}`, '']);
  const overruled = (value: string | null) => (value ? [['', value, `${ORIGINS.name}, not used`]] : []);
  const order = encoding.bigEndian && encoding.bits > 8 ? ', big-endian' : '';
  const length =
    samples === null ? undefined : formatCount(samples) + (duration === null ? '' : ` (${formatSeconds(duration)})`);
  return [
    ['format', format, ORIGINS[from.format]],
    ...overruled(inName.format),
    ...(compression ? [['compression', compression, ORIGINS.header]] : []),
    ['values', `${type}, ${encoding.bits}-bit ${encoding.kind}${order}`, ORIGINS[from.format]],
    stated('sample rate', sampleRate, from.sampleRate, formatRate, '--sample-rate'),
    ...overruled(inName.sampleRate === null ? null : formatRate(inName.sampleRate, 12)),
    stated('centre', centerFrequency, from.centerFrequency, formatHertz, '--center-frequency'),
    ...overruled(inName.centerFrequency === null ? null : formatHertz(inName.centerFrequency, 12)),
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

function info(path: string[], options: RecordingOptions & { json?: boolean }): void {
  readOptions(RECORDING_PARAMS, { ...options, path });
  const { format, sampleRate, centerFrequency } = options;
  const recording = inspectRecording(path, { format, sampleRate, centerFrequency });
  for (const warning of recording.warnings) warn(warning);
  if (options.json) sayJson(recording);
  else say(recording.name, table(['', 'value', 'from'], rowsOf(recording), 'lll'));
}
