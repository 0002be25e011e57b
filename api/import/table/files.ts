import { PhasebankError } from '../../../core/errors.js';
import type { Conversion, Row, Settings, Stream } from '../row.js';
import { asNumbers, bundled, playedAt } from './devices.js';

/** Our format for each of GNU Radio's types, and the whole number that we read as 1. */
const FORMATS: Readonly<Record<string, readonly [string, number]>> = {
  float: ['f32', 1],
  int: ['s32', 2 ** 31],
  short: ['s16', 2 ** 15],
  byte: ['s8', 2 ** 7],
};

const WAV_ENCODINGS: Readonly<Record<string, string>> = {
  8: 'u8',
  FORMAT_PCM_U8: 'u8',
  FORMAT_PCM_24: 's24',
  FORMAT_FLOAT: 'f32',
};

function formatOf(block: Conversion): readonly [format: string, fullScale: number] {
  const type = block.option('type');
  return Object.hasOwn(FORMATS, type) ? FORMATS[type] : ['cf32', 1];
}

/** Raw samples of the block's type, from a file or a socket. */
export function rawSource(block: Conversion, type: string, settings: Settings): Stream {
  const [format, fullScale] = formatOf(block);
  const [sampleRate, channels] = [block.freeRate(), block.whole('vlen', '1')];
  const all = { ...settings, format, sampleRate, channels: channels.is(1) ? undefined : channels };
  const stream = block.source(type, all, { real: format !== 'cf32', sampleRate, channels }).scaled(fullScale);
  return block.simulate && fullScale > 1 ? stream.pipe('round') : stream;
}

export function rawSink(block: Conversion, type: string, settings: Settings): undefined {
  const [format, fullScale] = formatOf(block);
  return block.sink(
    type,
    { ...settings, format },
    block.simulate ? block.input : asNumbers(block.input).scaled(1 / fullScale),
  );
}

/** Braces would name a channel. */
const outputPath = (block: Conversion, key = 'file') => block.path(key).replace(/[{}]/g, '$&$&');

export const FILES: readonly Row[] = [
  {
    ids: ['blocks_file_source', 'gr_file_source'],
    becomes: '`file_source`',
    convert(block) {
      const length = block.whole('length', '0');
      return rawSource(block, 'file_source', {
        path: block.path('file'),
        start: block.whole('offset', '0'),
        duration: length.value > 0 ? length : undefined,
        repeat: block.flag('repeat', 'True'),
      });
    },
  },
  {
    ids: ['blocks_file_sink', 'gr_file_sink'],
    becomes: '`file_sink`, or `byte_sink` for bytes',
    convert(block) {
      if (block.flag('append')) block.note('it replaces its file, and does not append to it');
      const path = outputPath(block);
      return block.option('type') === 'byte'
        ? block.sink('byte_sink', { path }, asNumbers(block.input))
        : rawSink(block, 'file_sink', { path });
    },
  },
  {
    ids: ['sigmf_source', 'blocks_file_meta_source'],
    becomes: '`file_source`',
    convert(block) {
      const type = block.option('type');
      if (!['', 'fc32', 'f32'].includes(type)) throw new PhasebankError('only a file of floats is known');
      const [path, repeat] = [block.path(['filename', 'file']), block.flag('repeat')];
      const settings = {
        path,
        format: block.grc.id === 'sigmf_source' ? 'sigmf' : 'gnuradio',
        sampleRate: block.freeRate(),
        repeat,
      };
      return block.source('file_source', settings, { real: type === 'f32', sampleRate: settings.sampleRate });
    },
  },
  {
    ids: ['sigmf_sink', 'blocks_sigmf_sink_minimal'],
    becomes: '`file_sink`',
    differs: 'its metadata is what the stream says of itself',
    convert(block) {
      if (block.input.spec.channels.length > 1 || !/^(fc32|f32|complex|float)$/.test(block.option('type')))
        throw new PhasebankError('only a stream of floats is known');
      return block.sink('file_sink', { path: outputPath(block, 'filename'), format: 'sigmf' }, block.input);
    },
  },
  {
    ids: ['blocks_wavfile_source', 'gr_wavfile_source'],
    becomes: '`file_source`',
    convert(block) {
      const channels = Math.max(block.outputCount, Math.min(64, block.whole('nchan', '1').value));
      const settings = {
        path: block.path('file'),
        format: 'wav',
        sampleRate: block.freeRate(),
        repeat: block.flag('repeat', 'True'),
      };
      const signal = { real: true, sampleRate: settings.sampleRate, channels };
      const all = block.source('file_source', { ...settings, channels: channels > 1 ? channels : undefined }, signal);
      return channels === 1
        ? all
        : Array.from({ length: channels }, (_, channel) => all.pipe('select', { channels: [channel] }));
    },
  },
  {
    ids: ['blocks_wavfile_sink', 'gr_wavfile_sink'],
    becomes: '`file_sink`',
    convert(block) {
      const depth = block.option(['bits_per_sample1', 'bits_per_sample']).replace('blocks.', '');
      const settings = {
        path: outputPath(block),
        format: 'wav',
        encoding: Object.hasOwn(WAV_ENCODINGS, depth) ? WAV_ENCODINGS[depth] : undefined,
      };
      return block.sink('file_sink', settings, playedAt(block, bundled(block, block.inputs), 'samp_rate'));
    },
  },
];
