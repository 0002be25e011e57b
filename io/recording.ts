// What is known of a recording before a sample is read.
import { accessSync, constants, statSync } from 'node:fs';
import { PhasebankError, withinParameter } from '../core/errors.js';
import type { Rational } from '../core/stream/rational.js';
import { numberedChannels, StreamSpec } from '../core/stream/spec.js';
import { plural } from '../core/values/words.js';
import {
  formatOfExtension,
  frameBytes,
  RAW_FORMAT_NAMES,
  RAW_FORMATS,
  type RawFormat,
  type SampleFormat,
  unknownFormat,
} from './raw-formats.js';
import { attempting, fileError } from './system-errors.js';

/** A value, and what says so. */
export interface Fact<T> {
  readonly value: T;
  readonly from: 'option' | 'name';
}

export interface ByteRange {
  readonly start: number;
  readonly length: number;
}

export interface Recording extends SampleFormat {
  /** The file that holds the samples. */
  readonly path: string;
  /** Every file that it is made of. */
  readonly files: readonly string[];
  readonly format: Fact<string>;
  readonly sampleRate?: Fact<Rational>;
  readonly centerFrequency?: Fact<Rational>;
  /** Interleaved sample by sample. */
  readonly channels: number;
  /** Where the samples lie, in order. Absent for a pipe or a device, which is read until it ends. */
  readonly ranges?: readonly ByteRange[];
}

/** What the user says of a recording. It overrides what the file says. */
export interface RecordingOptions {
  readonly format?: RawFormat;
  readonly sampleRate?: Rational;
  readonly centerFrequency?: Rational;
  readonly channels?: number;
}

function fact<T>(value: T | undefined, from: Fact<T>['from']): Fact<T> | undefined {
  return value === undefined ? undefined : { value, from };
}

/** Undefined for a pipe or a device. */
function sizeOf(path: string): number | undefined {
  const stats = statSync(path);
  if (stats.isDirectory()) throw fileError('read', path, 'EISDIR');
  accessSync(path, constants.R_OK);
  return stats.isFile() ? stats.size : undefined;
}

export function describeRecording(path: string, options: RecordingOptions = {}): Recording {
  const size = withinParameter('path', () => attempting('read', path, () => sizeOf(path)));
  const format =
    fact(options.format, 'option') ??
    fact(
      RAW_FORMAT_NAMES.find((name) => name === formatOfExtension(path)),
      'name',
    );
  if (!format) throw unknownFormat(path, '"format", or --format on the command line', RAW_FORMAT_NAMES);
  return {
    ...RAW_FORMATS[format.value],
    path,
    files: [path],
    format,
    sampleRate: fact(options.sampleRate, 'option'),
    centerFrequency: fact(options.centerFrequency, 'option'),
    channels: options.channels ?? 1,
    ranges: size === undefined ? undefined : [{ start: 0, length: size }],
  };
}

export function frameBytesOf({ encoding, channels, type }: Recording): number {
  return frameBytes(encoding, { channels, width: type === 'complex' ? 2 : 1 });
}

export function storedBytes({ ranges }: Recording): number | undefined {
  return ranges?.reduce((sum, { length }) => sum + length, 0);
}

/** Whole samples in each channel, if that can be known without reading. */
export function lengthOf(recording: Recording): number | undefined {
  const bytes = storedBytes(recording);
  return bytes === undefined ? undefined : Math.floor(bytes / frameBytesOf(recording));
}

/** What to tell the user when a recording turns out to hold this many bytes of samples. */
export function sizeWarning(recording: Recording, bytes: number): string | undefined {
  const { path, format } = recording;
  const size = frameBytesOf(recording);
  if (bytes === 0) return `${path} holds no samples`;
  if (bytes % size === 0) return undefined;
  const whole = plural(Math.floor(bytes / size), `${format.value} sample`);
  return `${path} has ${plural(bytes % size, 'leftover byte')} after its ${whole}; it is cut off, or in another format`;
}

/** The stream that reading it gives. A rate is never guessed. */
export function specOf({ path, type, channels, sampleRate, centerFrequency }: Recording) {
  if (!sampleRate) {
    throw new PhasebankError(`the sample rate of ${path} is not known`, {
      parameter: 'path',
      hint: 'A raw file does not hold its rate. Give "sample_rate", or --sample-rate on the command line.',
    });
  }
  return new StreamSpec({ type, rate: sampleRate.value, channels: numberedChannels(channels, centerFrequency?.value) });
}
