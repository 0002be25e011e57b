// What a format finds out about a recording.

import type { Rational } from '../../core/stream/rational.js';
import type { SampleFormat } from '../raw.js';
import type { Cursor, Pieces, Warn } from './cursor.js';
import type { Input } from './input.js';

export interface ByteRange {
  readonly start: number;
  readonly length: number;
}

/** A tag whose place is still in samples, since the rate may be unknown or overridden. */
export interface SampleTag {
  readonly key: string;
  readonly sample: number;
  readonly samples?: number;
  readonly value: object;
}

export interface Header extends SampleFormat {
  /** What holds the samples. */
  readonly input: Input;
  /** Every file that the recording is made of. */
  readonly files: readonly string[];
  /** Interleaved sample by sample. */
  readonly channels: number;
  readonly sampleRate?: Rational;
  readonly centerFrequency?: Rational;
  /** Each channel's centre, if they differ. */
  readonly centres?: readonly Rational[];
  /** Where the samples lie, in order. Absent for a pipe or a device. */
  readonly ranges?: readonly ByteRange[];
  /** Bytes of samples that the header in a pipe announces. */
  readonly announced?: number;
  /** Picks the samples out of a pipe's bytes, if they are not all samples. */
  extract?(cursor: Cursor, warn: Warn): Pieces;
  readonly tags: readonly SampleTag[];
  readonly warnings: readonly string[];
}

/** What the user says of the layout, which overrides a header. */
export interface Layout {
  readonly stored?: SampleFormat;
  readonly channels?: number;
}

export const totalBytes = (ranges: readonly ByteRange[]): number => ranges.reduce((sum, { length }) => sum + length, 0);
