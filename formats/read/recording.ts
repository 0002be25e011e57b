// What is known of a recording before a sample is read.

import { PhasebankError } from '../../core/errors.js';
import { type Host, isStandardInput } from '../../core/host.js';
import { Rational } from '../../core/stream/rational.js';
import { StreamSpec } from '../../core/stream/spec.js';
import type { TimedTag } from '../../core/stream/tags.js';
import { plural } from '../../core/values/words.js';
import { plainName } from '../compression/index.js';
import { frameBytesOf } from '../raw.js';
import type { Format } from '../table.js';
import type { Annotation } from '../tags.js';
import { factsInName } from './file-names.js';
import { type Fact, findHeader } from './find-header.js';
import { type Header, type SampleTag, totalBytes } from './header.js';
import { inputAt } from './input.js';
import { joinParts } from './parts.js';
import { formatOfName } from './recognise.js';

export type { Fact };

export interface Recording extends Omit<Header, 'sampleRate' | 'centerFrequency'> {
  /** What to call it in a message. */
  readonly name: string;
  /** The file that holds the samples. */
  readonly path: string;
  /** Those that hold the rest, if it is in several parts. */
  readonly laterPaths?: readonly string[];
  readonly format: Fact<Format>;
  readonly sampleRate?: Fact<Rational>;
  readonly centerFrequency?: Fact<Rational>;
  /** Hz by which the centre lies above the one that the header states. */
  readonly shift: Rational;
  readonly compression?: string;
  /** What its name says, where its header says otherwise. */
  readonly inName: Pick<RecordingOptions, 'format' | 'sampleRate' | 'centerFrequency'>;
}

/** What the user says of a recording. It overrides what the file says. */
export interface RecordingOptions {
  readonly format?: Format;
  readonly sampleRate?: Rational;
  readonly centerFrequency?: Rational;
  readonly channels?: number;
}

function firstOf<T>(option?: T, header?: T, name?: T): Fact<T> | undefined {
  if (option !== undefined) return { value: option, from: 'option' };
  if (header !== undefined) return { value: header, from: 'header' };
  return name === undefined ? undefined : { value: name, from: 'name' };
}

function differing<T extends string | Rational>(named?: T, stated?: T): T | undefined {
  const isSame = named instanceof Rational && stated instanceof Rational ? named.equals(stated) : named === stated;
  return stated === undefined || isSame ? undefined : named;
}

/** A WAV header holds the centre modulo 2^32 Hz. If the name agrees with it so far, the name has the rest. */
function unwrapped(header: Header, named?: Rational): Header {
  const apart = header.centerFrequency && named?.minus(header.centerFrequency).toNumber();
  return apart && apart % 2 ** 32 === 0 && !header.centres ? { ...header, centerFrequency: named } : header;
}

/** A file, or the parts of a recording in order. */
export type RecordingPaths = string | readonly string[];

/** An option overrides the file, and a header overrides the name. */
export function describeRecording(host: Host, paths: RecordingPaths, options: RecordingOptions = {}): Recording {
  return joinParts([paths].flat().map((path) => describeFile(host, path, options)));
}

function describeFile(host: Host, path: string, options: RecordingOptions): Recording {
  const name = isStandardInput(path) ? 'standard input' : path;
  try {
    const input = inputAt(host, path);
    const { header: stated, format, compression } = findHeader(input, options.format, options.channels);
    const named = factsInName(host.basename(plainName(path)), stated.sampleRate !== undefined);
    const header = unwrapped(stated, named.centerFrequency);
    const repeatsRate = header.sampleRate && named.centerFrequency?.equals(header.sampleRate);
    const centre = firstOf(
      options.centerFrequency,
      header.centerFrequency,
      repeatsRate ? undefined : named.centerFrequency,
    );
    const recording = {
      ...header,
      name,
      path: header.input.path,
      format,
      sampleRate: firstOf(options.sampleRate, header.sampleRate, named.sampleRate),
      centerFrequency: centre,
      compression,
      inName: {
        format: format.from === 'header' ? differing(formatOfName(input), format.value) : undefined,
        sampleRate: differing(named.sampleRate, header.sampleRate),
        centerFrequency: repeatsRate ? undefined : differing(named.centerFrequency, header.centerFrequency),
      },
      shift: (centre?.value ?? Rational.ZERO).minus(header.centerFrequency ?? 0),
    };
    const warning = header.ranges && sizeWarning(recording, totalBytes(header.ranges));
    return warning ? { ...recording, warnings: [...header.warnings, warning] } : recording;
  } catch (error) {
    if (error instanceof PhasebankError) error.parameter = ['path'];
    throw error;
  }
}

/** Whole samples in each channel, if that can be known without reading. */
export function lengthOf(recording: Recording): number | undefined {
  return recording.ranges && Math.floor(totalBytes(recording.ranges) / frameBytesOf(recording));
}

/** What to tell the user when a recording turns out to hold this many bytes of samples. */
export function sizeWarning(recording: Recording, bytes: number): string | undefined {
  const { name, format } = recording;
  const size = frameBytesOf(recording);
  if (bytes === 0) return `${name} holds no samples`;
  if (bytes % size === 0) return undefined;
  const whole = plural(Math.floor(bytes / size), `${format.value} sample`);
  return `${name} has ${plural(bytes % size, 'leftover byte')} after its ${whole}; it is cut off, or in another format`;
}

/** The stream that reading it gives. A rate is never guessed. */
export function specOf({ name, type, channels: count, sampleRate, centerFrequency, centres, shift }: Recording) {
  if (!sampleRate) {
    throw new PhasebankError(`the sample rate of ${name} is not known`, {
      parameter: 'path',
      hint: 'Neither a header nor the name states it. Give "sample_rate", or --sample-rate on the command line.',
    });
  }
  const centreOf = (index: number) => centres?.[index].plus(shift) ?? centerFrequency?.value ?? Rational.ZERO;
  const channels = Array.from({ length: count }, (_, index) => ({ index, frequency: centreOf(index) }));
  return new StreamSpec({ type, rate: sampleRate.value, channels });
}

/** Its captures, timestamps and annotations, in order of time. */
export function tagsOf(recording: Recording): TimedTag[] {
  const { rate, frequency } = specOf(recording);
  const [half, centre, shift] = [rate.toNumber() / 2, frequency.toNumber(), recording.shift.toNumber()];
  const absolute = (annotation: Annotation) => {
    const { band } = annotation;
    // Edges should be absolute, but some programs give them from the centre.
    const isRelative = band && Math.abs(centre - shift) > 2 * half && band.every((edge) => Math.abs(edge) <= half);
    const offset = isRelative ? centre : shift;
    return band && offset !== 0 ? { ...annotation, band: band.map((edge) => edge + offset) } : annotation;
  };
  const timed = ({ key, sample, samples, value }: SampleTag) => ({
    key,
    time: Rational.of(sample, rate),
    duration: samples === undefined ? undefined : Rational.of(samples, rate),
    value: key === 'annotation' ? absolute(value) : value,
  });
  return [...recording.tags].sort((a, b) => a.sample - b.sample).map(timed);
}
