import { extname } from 'node:path';
import type { Encoding } from '../core/dsp/codec.js';
import { PhasebankError } from '../core/errors.js';
import type { Shape } from '../core/stream/samples.js';
import { listOf } from '../core/values/words.js';

/** How one sample is stored. */
export interface SampleFormat {
  readonly type: 'complex' | 'real';
  readonly encoding: Encoding;
}

/** Files that hold samples and nothing else: little-endian, real part first. */
export const RAW_FORMATS = {
  cf32: { type: 'complex', encoding: { kind: 'float', bits: 32 } },
  cf64: { type: 'complex', encoding: { kind: 'float', bits: 64 } },
  cs16: { type: 'complex', encoding: { kind: 'signed', bits: 16 } },
  cu16: { type: 'complex', encoding: { kind: 'unsigned', bits: 16 } },
  cs8: { type: 'complex', encoding: { kind: 'signed', bits: 8 } },
  cu8: { type: 'complex', encoding: { kind: 'unsigned', bits: 8 } },
  f32: { type: 'real', encoding: { kind: 'float', bits: 32 } },
  s16: { type: 'real', encoding: { kind: 'signed', bits: 16 } },
} as const satisfies Record<string, SampleFormat>;

export type RawFormat = keyof typeof RAW_FORMATS;

export const RAW_FORMAT_NAMES = Object.keys(RAW_FORMATS) as RawFormat[];

export const FORMAT_NAMES = [...RAW_FORMAT_NAMES, 'wav', 'sigmf'] as const;

export type Format = (typeof FORMAT_NAMES)[number];

export const SIGMF_ARCHIVE = /\.sigmf$/i;
export const SIGMF_PAIR = /\.sigmf-(?:data|meta)$/i;

const EXTENSIONS = new Map<string, Format>([
  ...FORMAT_NAMES.map((name) => [`.${name}`, name] as const),
  ['.sigmf-data', 'sigmf'],
  ['.sigmf-meta', 'sigmf'],
  ['.rf64', 'wav'],
  // GNU Radio and UHD.
  ['.cfile', 'cf32'],
  ['.fc32', 'cf32'],
  ['.fc64', 'cf64'],
  ['.sc16', 'cs16'],
  ['.sc8', 'cs8'],
  // SigMF's names.
  ['.ci16', 'cs16'],
  ['.ci8', 'cs8'],
  // URH, whose number counts the bits of both parts.
  ['.complex', 'cf32'],
  ['.complex16s', 'cs8'],
  ['.complex16u', 'cu8'],
  ['.complex32s', 'cs16'],
  ['.complex32u', 'cu16'],
]);

export function formatOfExtension(path: string): Format | undefined {
  return EXTENSIONS.get(extname(path).toLowerCase());
}

/** `how` names the ways to state a format. */
export function unknownFormat(path: string, how: string, formats: readonly string[]): PhasebankError {
  return new PhasebankError(`the name ${path} does not tell its format`, {
    parameter: 'path',
    hint: `Give ${how}: ${listOf(formats, 'or')}.`,
  });
}

/** Bytes in a frame, which is one sample of each channel. */
export function frameBytes({ bits }: Encoding, { channels, width }: Shape): number {
  return (channels * width * bits) / 8;
}

/** The same, for a file of interleaved channels. */
export function frameBytesOf({ encoding, type, channels }: SampleFormat & { readonly channels: number }): number {
  return frameBytes(encoding, { channels, width: type === 'complex' ? 2 : 1 });
}
