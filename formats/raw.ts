import type { Encoding } from '../core/dsp/codec.js';
import { PhasebankError } from '../core/errors.js';
import type { Shape } from '../core/stream/samples.js';
import { listOf } from '../core/values/words.js';
import type { FileFormat } from './format.js';
import { samplesIn } from './read/samples-in.js';

/** How one sample is stored. */
export interface SampleFormat {
  readonly type: 'complex' | 'real';
  readonly encoding: Encoding;
}

/** Files that hold samples and nothing else: little-endian, real part first. */
export const RAW_FORMATS = {
  cf32: { type: 'complex', encoding: { kind: 'float', bits: 32 } },
  cf64: { type: 'complex', encoding: { kind: 'float', bits: 64 } },
  cs32: { type: 'complex', encoding: { kind: 'signed', bits: 32 } },
  cs16: { type: 'complex', encoding: { kind: 'signed', bits: 16 } },
  cu16: { type: 'complex', encoding: { kind: 'unsigned', bits: 16 } },
  cs8: { type: 'complex', encoding: { kind: 'signed', bits: 8 } },
  cu8: { type: 'complex', encoding: { kind: 'unsigned', bits: 8 } },
  f32: { type: 'real', encoding: { kind: 'float', bits: 32 } },
  f64: { type: 'real', encoding: { kind: 'float', bits: 64 } },
  s32: { type: 'real', encoding: { kind: 'signed', bits: 32 } },
  s16: { type: 'real', encoding: { kind: 'signed', bits: 16 } },
  u16: { type: 'real', encoding: { kind: 'unsigned', bits: 16 } },
  s8: { type: 'real', encoding: { kind: 'signed', bits: 8 } },
  u8: { type: 'real', encoding: { kind: 'unsigned', bits: 8 } },
} as const satisfies Record<string, SampleFormat>;

export type RawFormat = keyof typeof RAW_FORMATS;

export const RAW_FORMAT_NAMES = Object.keys(RAW_FORMATS) as RawFormat[];

/** The row of a raw format, whose own extension is its name. */
export function rawFormat(format: RawFormat, ...otherExtensions: string[]): FileFormat {
  const stored = RAW_FORMATS[format];
  return {
    extensions: [`.${format}`, ...otherExtensions],
    stored,
    readHeader: (input, { channels = 1 }) => ({ ...stored, ...samplesIn(input, 0), channels }),
    container({ name, spec }) {
      const type = spec.type === 'complex' ? 'complex' : 'real';
      if (stored.type === type) return { spec, encoding: stored.encoding, paths: [name] };
      const fitting = RAW_FORMAT_NAMES.filter((each) => RAW_FORMATS[each].type === type);
      throw new PhasebankError(`${format} holds ${stored.type} samples, but the stream is ${spec.type}`, {
        hint: `Write it as ${listOf([...fitting, 'wav', 'sigmf'], 'or')}.`,
      });
    },
  };
}

/** Bytes in a frame, which is one sample of each channel. */
export function frameBytes({ bits }: Encoding, { channels, width }: Shape): number {
  return (channels * width * bits) / 8;
}

/** The same, for a file of interleaved channels. */
export function frameBytesOf({ encoding, type, channels }: SampleFormat & { readonly channels: number }): number {
  return frameBytes(encoding, { channels, width: type === 'complex' ? 2 : 1 });
}
