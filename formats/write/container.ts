import type { Encoding } from '../../core/dsp/codec.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import type { TimedTag } from '../../core/stream/tags.js';

/** What a finished file holds. */
export interface Contents {
  readonly samples: number;
  readonly tags: readonly TimedTag[];
  /** Hears of what could not be stored. */
  readonly warn?: (message: string) => void;
}

/**
 * How one stream lies on disk: header, samples and trailer in the first file, and metadata in the second. Making one
 * checks that the format can hold the stream, and touches no file. The bytes depend on the spec and contents alone.
 */
export interface Container {
  readonly spec: StreamSpec;
  readonly encoding: Encoding;
  readonly paths: readonly string[];
  /** What the format cannot hold of this stream. */
  readonly caveat?: string;
  /** Without contents, it is that of a stream of unknown length. If it is longer with them, the samples are moved. */
  header?(contents?: Contents): Uint8Array;
  trailer?(contents: Contents): Uint8Array;
  metadata?(contents: Contents): Uint8Array;
}

/** How WAV and SigMF may store a value. */
export const ENCODINGS = {
  u8: { kind: 'unsigned', bits: 8 },
  s16: { kind: 'signed', bits: 16 },
  s24: { kind: 'signed', bits: 24 },
  f32: { kind: 'float', bits: 32 },
} as const satisfies Record<string, Encoding>;

export type EncodingName = keyof typeof ENCODINGS;
