// Reads a .sigmf-meta file. What decides the samples must be right; a faulty remark is passed over.
import { messageOf, PhasebankError } from '../../core/errors.js';
import type { Peekable } from '../../core/host.js';
import { LIMITS } from '../../core/limits.js';
import { Rational } from '../../core/stream/rational.js';
import { isMapping } from '../../core/values/scope.js';
import { decodeText } from '../../core/values/text.js';
import { formatBytes, formatCount, plural, quoted } from '../../core/values/words.js';
import type { SampleFormat } from '../raw.js';
import type { ByteRange, SampleTag } from '../read/header.js';
import { type Annotation, inUtc } from '../tags.js';
import { caveatsOf, rateOfCapture } from './caveats.js';
import { parseDatatype } from './datatype.js';
import { isHertz, isWhole, MOST_METADATA_BYTES, textOf } from './fields.js';
import { gapsIn, quoteLongIndices, removeOffset } from './indices.js';

/** Python writes these as a field's value, although JSON has no such numbers. */
const NOT_FINITE = /((?<!\\)":\s{0,8})(?:NaN|-?Infinity)(?=\s{0,80}[,}])/g;

type Fields = Readonly<Record<string, unknown>>;

export interface CaptureSegment {
  readonly sample: number;
  readonly headerBytes: number;
  readonly centres?: readonly Rational[];
  readonly datetime?: string;
}

export interface Metadata {
  readonly stored: SampleFormat;
  readonly channels: number;
  readonly sampleRate?: Rational;
  /** The name of a dataset that does not conform. */
  readonly dataset?: string;
  readonly metadataOnly: boolean;
  readonly trailingBytes: number;
  /** In order. */
  readonly captures: readonly CaptureSegment[];
  readonly annotations: readonly SampleTag[];
  readonly warnings: readonly string[];
}

function checked<T>(fields: Fields, key: string, is: (value: unknown) => value is T, expected: string): T | undefined {
  const value = fields[key] ?? undefined;
  if (value === undefined || is(value)) return value;
  throw new PhasebankError(`${key} must be ${expected}, not ${quoted(value)}`);
}

const whole = (fields: Fields, key: string) => checked(fields, key, isWhole, 'a whole number from 0');

/** JSON rounds a rate such as 25000 / 3. The fraction with a small denominator that rounds alike is the one meant. */
function exactly(value: number): Rational {
  for (let denominator = 1; denominator <= 4096 && String(value).length > 15; denominator++) {
    const numerator = Math.round(value * denominator);
    if (numerator / denominator === value) return Rational.of(numerator, denominator);
  }
  return Rational.of(value);
}

function documentIn(file: Peekable, { start, length }: ByteRange): unknown {
  if (length > MOST_METADATA_BYTES) {
    throw new PhasebankError(
      `its metadata of ${formatBytes(length)} is past the limit of ${formatBytes(MOST_METADATA_BYTES)}`,
    );
  }
  const text = decodeText(file.bytesAt(start, length));
  if (text === undefined) throw new PhasebankError('its metadata is binary data, not JSON');
  try {
    return JSON.parse(quoteLongIndices(text).replace(NOT_FINITE, '$1null'));
  } catch (error) {
    throw new PhasebankError(`its metadata is not valid JSON: ${messageOf(error).replace(/\s+/g, ' ')}`);
  }
}

function segmentsIn(document: Fields, key: string): Fields[] {
  const isList = (value: unknown): value is Fields[] => Array.isArray(value) && value.every(isMapping);
  return checked(document, key, isList, 'a list of objects') ?? [];
}

function captureOf(fields: Fields, channels: number): CaptureSegment {
  const centre = checked(fields, 'core:frequency', isHertz, 'a number of Hz within ±1e12');
  const each = fields['phasebank:frequencies'];
  const listed = Array.isArray(each) && each.length === channels && each.every(isHertz) ? each : undefined;
  return {
    sample: whole(fields, 'core:sample_start') ?? 0,
    headerBytes: whole(fields, 'core:header_bytes') ?? 0,
    centres: (centre === undefined ? listed : [centre])?.map(exactly),
    datetime: inUtc(fields['core:datetime']),
  };
}

function annotationOf(fields: Fields): SampleTag | undefined {
  const [sample, samples] = [fields['core:sample_start'], fields['core:sample_count'] ?? undefined];
  if (!isWhole(sample) || (samples !== undefined && !isWhole(samples))) return undefined;
  const [lower, upper] = [fields['core:freq_lower_edge'], fields['core:freq_upper_edge']];
  const value: Annotation = {
    band: isHertz(lower) && isHertz(upper) ? [Math.min(lower, upper), Math.max(lower, upper)] : undefined,
    // The label was called a description before version 1.
    label: textOf(fields['core:label'] ?? fields['core:description']),
    comment: textOf(fields['core:comment']),
    generator: textOf(fields['core:generator']),
    uuid: textOf(fields['core:uuid']),
  };
  return { key: 'annotation', sample, samples, value };
}

function storedIn(global: Fields): SampleFormat {
  const datatype = global['core:datatype'];
  const stored = typeof datatype === 'string' && parseDatatype(datatype);
  // SDRangel keeps its 24 bits in the low end of 32.
  const isNarrow = global['sdrangel:rx_bits'] === 24 && /^.i32/.test(String(datatype));
  if (stored) return isNarrow ? { ...stored, encoding: { ...stored.encoding, usedBits: 24 } } : stored;
  throw new PhasebankError(
    datatype === undefined ? 'core:datatype is missing' : `core:datatype ${quoted(datatype)} is not one of SigMF's`,
    {
      hint: 'It is c or r, then f32, f64, i8, i16, i32, u8, u16 or u32, then _le or _be, as in ci16_le.',
    },
  );
}

export function readMetadata(file: Peekable, range: ByteRange, override?: SampleFormat): Metadata {
  const document = documentIn(file, range);
  if (!isMapping(document) || !isMapping(document.global)) {
    throw new PhasebankError('it has no "global" object, so it is not the metadata of a SigMF recording');
  }
  const { global } = document;
  const channels = whole(global, 'core:num_channels') ?? 1;
  if (channels < 1 || channels > LIMITS.paths) {
    throw new PhasebankError(
      `core:num_channels must be from 1 to ${formatCount(LIMITS.paths)}, not ${formatCount(channels)}`,
    );
  }
  const isRate = (value: unknown): value is number => isHertz(value) && value >= 0;
  const [segments, stated] = [segmentsIn(document, 'captures'), segmentsIn(document, 'annotations')];
  removeOffset(global, [...segments, ...stated]);
  const gaps = gapsIn(segments);
  const rate =
    rateOfCapture(segments[0]) ?? checked(global, 'core:sample_rate', isRate, 'a positive number up to 1e12');
  const captures = segments.map((each) => captureOf(each, channels));
  const annotations = stated.flatMap((each) => annotationOf(each) ?? []);
  const faulty = stated.length - annotations.length;
  const placed = <T extends { sample: number }>(list: T[]) => list.sort((a, b) => a.sample - b.sample);
  return {
    stored: override ?? storedIn(global),
    channels,
    sampleRate: rate ? exactly(rate) : undefined,
    dataset: checked(global, 'core:dataset', (value) => typeof value === 'string', 'the name of a file'),
    metadataOnly: global['core:metadata_only'] === true,
    trailingBytes: whole(global, 'core:trailing_bytes') ?? 0,
    captures: placed(captures),
    annotations: placed([...annotations, ...gaps]),
    warnings: [
      ...(faulty > 0 ? [`has ${plural(faulty, 'annotation')} with no valid place, left out`] : []),
      ...caveatsOf(global, segments, gaps),
    ],
  };
}
