// WAV output, laid out for readers that do not walk the chunks. All want fmt at byte 12. direwolf wants data straight
// after it, SDR++ reads samples from byte 44, and SDRangel steps over unknown chunks 8 bytes at a time.

import type { Encoding } from '../../core/dsp/codec.js';
import { PhasebankError } from '../../core/errors.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { formatCount, formatHertz, formatRate } from '../../core/values/words.js';
import { concat, utf8, viewOf } from '../bytes.js';
import { frameBytes } from '../raw.js';
import type { Container, Contents } from '../write/container.js';
import { auxiBody } from './auxi.js';
import { FLOAT_TAG, MOST_32, PCM_TAG, wavEncoding } from './format.js';

const MOST_FRAME_BYTES = 0xffff;
const DS64_BYTES = 28;
const PLAIN_HEADER_BYTES = 44;
/** Its chunk can give way to the ds64 chunk of RF64 (EBU Tech 3306) and a smaller JUNK. */
const LEAST_JUNK_BYTES = 40;

function littleEndian(...fields: readonly (readonly [bytes: 2 | 4 | 8, value: number])[]): Uint8Array {
  const encoded = fields.map(([bytes, value]) => {
    const field = new Uint8Array(8);
    viewOf(field).setBigUint64(0, BigInt(value), true);
    return field.subarray(0, bytes);
  });
  return concat(encoded);
}

const chunkStart = (id: string, size: number) => concat([utf8(id), littleEndian([4, size])]);
const chunk = (id: string, body: Uint8Array) => concat([chunkStart(id, body.length), body]);

function formatChunk({ rate, shape }: StreamSpec, encoding: Encoding): Uint8Array {
  const frame = frameBytes(encoding, shape);
  const isFloat = encoding.kind === 'float';
  const body = littleEndian(
    [2, isFloat ? FLOAT_TAG : PCM_TAG],
    [2, shape.channels * shape.width],
    [4, rate.round()],
    [4, Math.min(MOST_32, rate.round() * frame)],
    [2, frame],
    [2, encoding.bits],
  );
  // Any format but PCM must say how many more bytes follow.
  return chunk('fmt ', isFloat ? concat([body, littleEndian([2, 0])]) : body);
}

/** The centre as an auxi chunk can hold it, or undefined. */
function centreOf({ frequency, channels }: StreamSpec): number | undefined {
  const centre = frequency.round();
  return centre >= 0 && centre <= MOST_32 && channels.every((each) => each.frequency.equals(frequency))
    ? centre
    : undefined;
}

/** Audio has the plain header of 44 bytes, and so its other chunks follow the samples. */
const isAudio = ({ type }: StreamSpec, { kind }: Encoding) => type !== 'complex' && kind !== 'float';

function otherChunks(spec: StreamSpec, encoding: Encoding, contents?: Contents): Uint8Array {
  const centre = centreOf(spec) ?? 0;
  const samples = Math.min(contents?.samples ?? MOST_32, MOST_32);
  // In a file of several channels, an auxi chunk says that they are I/Q pairs.
  const hasAuxi = spec.type === 'complex' || (spec.channels.length === 1 && centre > 0);
  return concat([
    ...(encoding.kind === 'float' ? [chunk('fact', littleEndian([4, samples]))] : []),
    ...(hasAuxi ? [chunk('auxi', auxiBody(centre, spec.rate, contents))] : []),
  ]);
}

/** The size that puts the samples a whole number of frames after byte 44, and is a multiple of 8 if it can be. */
function junkBytes(otherBytes: number, frame: number): number {
  const sizes = (step: number) => Array.from({ length: frame }, (_, i) => LEAST_JUNK_BYTES + step * i);
  const aligns = (size: number) => (otherBytes + size - PLAIN_HEADER_BYTES) % frame === 0;
  return sizes(8).find(aligns) ?? sizes(2).find(aligns) ?? LEAST_JUNK_BYTES;
}

function trailerOf(spec: StreamSpec, encoding: Encoding, contents: Contents): Uint8Array {
  const pad = new Uint8Array((contents.samples * frameBytes(encoding, spec.shape)) % 2);
  return isAudio(spec, encoding) ? concat([pad, otherChunks(spec, encoding, contents)]) : pad;
}

function headerOf(spec: StreamSpec, encoding: Encoding, contents?: Contents): Uint8Array {
  const plain = isAudio(spec, encoding);
  const frame = frameBytes(encoding, spec.shape);
  const middle = concat([formatChunk(spec, encoding), ...(plain ? [] : [otherChunks(spec, encoding, contents)])]);
  const junk = junkBytes(12 + middle.length + 8 + 8, frame);
  const samples = contents?.samples ?? MOST_32;
  const data = samples * frame;
  const trailer = contents ? trailerOf(spec, encoding, contents).length : 0;
  const spare = (bytes: number) => (plain ? [] : [chunk('JUNK', new Uint8Array(bytes))]);
  const riff = 'WAVE'.length + middle.length + (plain ? 0 : 8 + junk) + 8 + data + trailer;
  const fits = riff < MOST_32;
  if (fits || !contents) {
    const [outer, inner] = fits ? [riff, data] : [MOST_32, MOST_32];
    return concat([chunkStart('RIFF', outer), utf8('WAVE'), middle, ...spare(junk), chunkStart('data', inner)]);
  }
  const ds64 = 8 + DS64_BYTES;
  return concat([
    chunkStart('RF64', MOST_32),
    utf8('WAVE'),
    chunk('ds64', littleEndian([8, riff + (plain ? ds64 : 0)], [8, data], [8, samples], [4, 0])),
    middle,
    ...spare(junk - ds64),
    chunkStart('data', MOST_32),
  ]);
}

function caveatOf(spec: StreamSpec): string | undefined {
  const { rate, type, channels, frequency } = spec;
  if (!rate.isInteger) return `WAV holds whole rates, so ${formatRate(rate)} is stated as ${formatRate(rate.round())}`;
  if (type !== 'complex' || centreOf(spec) !== undefined || frequency.compare(0) < 0) return undefined;
  return channels.length > 1
    ? 'WAV holds one centre for all channels, so none is stated; SigMF would hold them'
    : `WAV holds centres to ${formatHertz(MOST_32, 3)}, so none is stated; SigMF would hold it`;
}

export function wavContainer(path: string, spec: StreamSpec, encoding: Encoding): Container {
  const frame = frameBytes(encoding, spec.shape);
  if (spec.rate.compare(1) < 0 || spec.rate.compare(MOST_32) > 0) {
    const message = `WAV holds rates from 1 S/s to ${formatRate(MOST_32, 3)}, not ${formatRate(spec.rate)}`;
    throw new PhasebankError(message, { hint: 'Write a raw format, such as cf32 or f32.' });
  }
  if (frame > MOST_FRAME_BYTES) {
    throw new PhasebankError(`one WAV file cannot hold ${formatCount(spec.channels.length)} channels`, {
      hint: 'Put {channel} in the path.',
    });
  }
  return {
    spec,
    encoding: wavEncoding(encoding),
    paths: [path],
    caveat: caveatOf(spec),
    header: (contents) => headerOf(spec, encoding, contents),
    trailer: (contents) => trailerOf(spec, encoding, contents),
  };
}
