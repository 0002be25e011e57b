// GNU Radio's file_meta_sink. Each segment of samples has a header, before it or in FILE.hdr: a serialized PMT dictionary
// of fixed length, then another of the stream's tags. `strt` is the length of both, and `bytes` that of the samples.
import type { Encoding } from '../../core/dsp/codec.js';
import { PhasebankError } from '../../core/errors.js';
import type { Peekable } from '../../core/host.js';
import { LIMITS } from '../../core/limits.js';
import { Rational } from '../../core/stream/rational.js';
import { formatCount, formatRate } from '../../core/values/words.js';
import { plainName } from '../compression/index.js';
import type { FileFormat } from '../format.js';
import { frameBytesOf } from '../raw.js';
import type { ByteRange, Header, Layout, SampleTag } from '../read/header.js';
import { type Input, inputAt } from '../read/input.js';
import { type Capture, datetimeOf } from '../tags.js';
import { numbersIn } from './pmt.js';

const FIXED_BYTES = 149;
const MOST_HEADER_BYTES = 65_536;
/** Without a clock, `rx_time` counts from 0. This is in 2001. */
const LEAST_DATE = 1e9;

/** By `type`: byte, short, int, long, long long, float and double. */
const ENCODINGS: readonly (Encoding | undefined)[] = [
  ...([8, 16, 32, 32] as const).map((bits) => ({ kind: 'signed' as const, bits })),
  undefined,
  ...([32, 64] as const).map((bits) => ({ kind: 'float' as const, bits })),
];

/** A dictionary starts with 9, or before version 3.8 with 7. */
const recognises = (start: Uint8Array) =>
  (start[0] === 9 || start[0] === 7) && ['strt', 'rx_rate'].every((key) => numbersIn(start, key).length > 0);

function segmentAt(file: Peekable, at: number) {
  const fixed = file.bytesAt(at, FIXED_BYTES);
  const keys = ['strt', 'bytes', 'rx_rate', 'type', 'size', 'cplx'];
  const values = keys.map((key) => numbersIn(fixed, key)[0]);
  const [headerBytes, bytes, rate, type, itemBytes, isComplex] = values;
  if (!recognises(fixed) || !values.every((value) => value >= 0 && value < 2 ** 53)) return undefined;
  if (headerBytes < FIXED_BYTES || !Number.isInteger(headerBytes + bytes)) return undefined;
  const [centre] = numbersIn(file.bytesAt(at, Math.min(headerBytes, MOST_HEADER_BYTES)), 'rx_freq');
  const [seconds, fraction] = numbersIn(fixed, 'rx_time');
  const time = seconds >= LEAST_DATE && fraction >= 0 && fraction < 2 ? Rational.of(seconds).plus(fraction) : undefined;
  return {
    headerBytes,
    bytes,
    rate,
    type,
    itemBytes,
    isComplex,
    time,
    centre: Math.abs(centre) < 1e12 ? centre : undefined,
  };
}

type Segment = NonNullable<ReturnType<typeof segmentAt>> & ByteRange;

/** The segments that hold samples, or else the first. `size` is that of the file of samples. */
function segmentsIn(headers: Peekable, size: number, isDetached: boolean) {
  const segments: Segment[] = [];
  const warnings: string[] = [];
  for (let at = 0, end = 0; at === 0 || (at < headers.size && end < size); ) {
    const segment = segmentAt(headers, at);
    if (!segment && at === 0) throw new PhasebankError('it has no whole file_meta_sink header');
    if (!segment) {
      warnings.push(`has a damaged header at byte ${formatCount(at)}, so the rest is left out`);
      break;
    }
    const start = Math.min(size, isDetached ? end : at + segment.headerBytes);
    at += segment.headerBytes + (isDetached ? 0 : segment.bytes);
    // A segment's length is filled in when it ends.
    const isOpen =
      start + segment.bytes < size && (isDetached ? at >= headers.size : !segment.bytes && !segmentAt(headers, at));
    if (isOpen) warnings.push('was not closed by its recorder, so all after its last header is read');
    if (start + segment.bytes > size) warnings.push('is cut off: it holds fewer samples than its headers state');
    end = isOpen ? size : Math.min(size, start + segment.bytes);
    segments.push({ ...segment, start, length: end - start });
  }
  const filled = segments.filter(({ length }) => length > 0);
  return { segments: filled.length > 0 ? filled : segments.slice(0, 1), warnings };
}

/** A capture starts wherever the centre changes or the time jumps. */
function capturesOf(segments: readonly Segment[], frameBytes: number): SampleTag[] {
  const first = segments.find(({ centre }) => centre !== undefined)?.centre ?? 0;
  const tags: SampleTag[] = [];
  let [sample, retune, expected] = [0, 0, 0];
  for (const { centre, time, length, rate } of segments) {
    const moved = centre === undefined ? retune : centre - first;
    const jumps = time && Math.abs(time.toNumber() - expected) > Math.max(1e-6, 0.5 / rate);
    const value: Capture = { retune: moved, datetime: time && datetimeOf(time) };
    if (sample === 0 || jumps || moved !== retune) tags.push({ key: 'capture', sample, value });
    const samples = Math.floor(length / frameBytes);
    [sample, retune, expected] = [sample + samples, moved, (time?.toNumber() ?? 0) + samples / rate];
  }
  return tags;
}

function headerOf(input: Input, headers: Input, layout: Layout): Header {
  const size = input.size();
  if (size === undefined) {
    throw new PhasebankError("file_meta_sink's format cannot be read from a pipe", {
      hint: 'Save it in a file first.',
    });
  }
  const { segments, warnings } = headers.peek((file) => segmentsIn(file, size, headers !== input));
  const [{ rate, type, itemBytes, isComplex }] = segments;
  const other = segments.find((segment) => segment.rate !== rate);
  if (other) throw new PhasebankError(`its rate changes from ${formatRate(rate)} to ${formatRate(other.rate)}`);
  const encoding = ENCODINGS[type];
  if (!encoding) throw new PhasebankError(`its values are of type ${type}, not floats or integers of up to 32 bits`);
  const stored = { type: isComplex ? ('complex' as const) : ('real' as const), encoding };
  // An item may be a vector, or half of an interleaved I/Q pair.
  const perItem = itemBytes / frameBytesOf({ ...stored, channels: 1 });
  const channels = layout.channels ?? (isComplex && perItem === 0.5 ? 1 : perItem);
  if (!Number.isInteger(channels) || channels < 1 || channels > LIMITS.paths) {
    throw new PhasebankError(
      `its items of ${itemBytes} bytes do not fit ${stored.type} values of ${encoding.bits} bits`,
    );
  }
  const centre = segments.find((segment) => segment.centre !== undefined)?.centre;
  return {
    ...stored,
    input,
    files: [...new Set([input.path, headers.path])],
    channels,
    sampleRate: rate > 1e-9 ? Rational.of(rate) : undefined,
    centerFrequency: centre === undefined ? undefined : Rational.of(centre),
    ranges: segments.map(({ start, length }) => ({ start, length })),
    tags: capturesOf(segments, frameBytesOf({ ...stored, channels })),
    warnings: warnings.map((warning) => `${input.path} ${warning}`),
  };
}

const holdsHeaders = (input: Input) =>
  input.host.stat(input.path)?.kind === 'file' && input.peek((file) => recognises(file.bytesAt(0, FIXED_BYTES)));

export const gnuradioMetaFormat: FileFormat = {
  extensions: [],
  recognises,
  readSidecar(input, layout) {
    const { host, path } = input;
    const headers = inputAt(host, `${plainName(path)}.hdr`);
    if (holdsHeaders(headers)) return headerOf(input, headers, layout);
    const isHeaders = path.endsWith('.hdr') && holdsHeaders(input);
    return isHeaders ? headerOf(inputAt(host, path.slice(0, -4)), input, layout) : undefined;
  },
  readHeader: (input, layout) => headerOf(input, input, layout),
};
