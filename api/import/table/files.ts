import { literal } from '../../../core/flowgraph/data.js';
import type { Conversion, Row } from '../row.js';

/** Our format for each of GNU Radio's types, and the whole number that we read as 1. */
const FORMATS: Readonly<Record<string, readonly [string, number]>> = {
  float: ['f32', 1],
  int: ['s32', 2 ** 31],
  short: ['s16', 2 ** 15],
  byte: ['s8', 2 ** 7],
};

export function formatOf(block: Conversion): readonly [format: string, fullScale: number] {
  const type = block.option('type');
  return Object.hasOwn(FORMATS, type) ? FORMATS[type] : ['cf32', 1];
}

export const FILES: readonly Row[] = [
  {
    ids: ['blocks_file_source', 'gr_file_source'],
    becomes: '`file_source`',
    convert(block) {
      const [format, fullScale] = formatOf(block);
      const [sampleRate, channels, length] = [block.freeRate(), block.whole('vlen', '1'), block.whole('length', '0')];
      const settings = {
        path: literal(block.text('file')),
        format,
        sampleRate,
        channels: channels.is(1) ? undefined : channels,
        start: block.whole('offset', '0'),
        duration: length.value > 0 ? length : undefined,
        repeat: block.flag('repeat', 'True'),
      };
      return block.source('file_source', settings, { real: format !== 'cf32', sampleRate, channels }).scaled(fullScale);
    },
  },
  {
    ids: ['blocks_file_sink', 'gr_file_sink'],
    becomes: '`file_sink`',
    convert(block) {
      const [format, fullScale] = formatOf(block);
      const path = literal(block.text('file')).replace(/[{}]/g, '$&$&');
      return block.sink('file_sink', { path, format }, block.input.scaled(1 / fullScale));
    },
  },
];
