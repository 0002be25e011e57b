import { PhasebankError } from '../../core/errors.js';
import { formatCount, plural } from '../../core/values/words.js';
import { frameBytesOf } from '../raw.js';
import { type ByteRange, type Header, type SampleTag, totalBytes } from '../read/header.js';
import type { Capture } from '../tags.js';
import type { Dataset } from './dataset.js';
import type { Metadata } from './metadata.js';
import { indexAt } from './segments.js';

/** The dataset without the bytes that are not samples: a header before any capture, and a trailer. */
function rangesOf({ captures, trailingBytes }: Metadata, { start, length }: ByteRange, frame: number): ByteRange[] {
  if (trailingBytes > length) {
    throw new PhasebankError(
      `core:trailing_bytes is ${formatCount(trailingBytes)}, but the dataset has ${plural(length, 'byte')}`,
    );
  }
  const end = start + length - trailingBytes;
  const ranges: ByteRange[] = [];
  let [at, sample] = [start, 0];
  for (const capture of captures.filter(({ headerBytes }) => headerBytes > 0)) {
    const before = Math.min((capture.sample - sample) * frame, end - at);
    ranges.push({ start: at, length: before });
    [at, sample] = [Math.min(end, at + before + capture.headerBytes), capture.sample];
  }
  return [...ranges, { start: at, length: end - at }];
}

function tagsOf({ captures, annotations }: Metadata, samples?: number): SampleTag[] {
  const first = captures.find(({ centres }) => centres)?.centres?.[0];
  let retune = 0;
  const starts = captures.map(({ sample, centres, datetime }) => {
    if (centres && first) retune = centres[0].minus(first).toNumber();
    return { key: 'capture', sample, value: { retune, datetime } satisfies Capture };
  });
  // An annotation without a count lasts to the end of its capture.
  const counted = annotations.map((each) => {
    const at = indexAt(starts, each.sample);
    const next = starts.slice(at, at + 2).find(({ sample }) => sample > each.sample);
    const end = next?.sample ?? samples;
    return each.samples === undefined && end !== undefined ? { ...each, samples: end - each.sample } : each;
  });
  return [...starts, ...counted];
}

export function sigmfHeader(name: string, dataset: Dataset, channelsGiven?: number): Header {
  const { metadata, input, files, range } = dataset;
  const { stored, sampleRate, captures, trailingBytes } = metadata;
  const channels = channelsGiven ?? metadata.channels;
  if (!range && (trailingBytes > 0 || captures.some(({ headerBytes }) => headerBytes > 0))) {
    throw new PhasebankError('a dataset with header or trailing bytes cannot be read from a pipe');
  }
  const frame = frameBytesOf({ ...stored, channels });
  const ranges = range && rangesOf(metadata, range, frame);
  const samples = ranges && Math.floor(totalBytes(ranges) / frame);
  const tags = tagsOf(metadata, samples);
  const isPast = ({ sample }: SampleTag) => samples !== undefined && sample > 0 && sample >= samples;
  const warnings = [...dataset.warnings, ...metadata.warnings];
  if (tags.some(isPast)) warnings.push('describes samples past the end of its data, which may be cut off');
  const centres = captures.find((each) => each.centres)?.centres;
  return {
    ...stored,
    input,
    files,
    channels,
    sampleRate,
    centerFrequency: centres?.[0],
    centres: centres?.length === channels ? centres : undefined,
    ranges,
    tags: tags.filter((tag) => !isPast(tag)),
    warnings: warnings.map((warning) => `${name} ${warning}`),
  };
}
