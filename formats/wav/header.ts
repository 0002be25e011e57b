import { PhasebankError } from '../../core/errors.js';
import type { Peekable } from '../../core/host.js';
import { Rational } from '../../core/stream/rational.js';
import { plural } from '../../core/values/words.js';
import { frameBytesOf } from '../raw.js';
import type { Header, Layout, SampleTag } from '../read/header.js';
import type { Input } from '../read/input.js';
import { type Auxi, parseAuxi } from './auxi.js';
import { ChunkWalker } from './chunks.js';
import { parseFormat, type WavFormat } from './format.js';
import { KiwiClock } from './kiwi.js';

/** A program that writes WAV into a pipe cannot know the length, and states 0 or about this much or more. */
const OPEN_ENDED = 0x7fff_0000;

/** Two tracks are I and Q. More are real channels, unless an auxi chunk shows that a radio wrote them. */
function layoutOf({ tracks, encoding }: WavFormat, fromRadio: boolean, { stored, channels }: Layout) {
  if (stored) return { ...stored, channels: channels ?? 1 };
  const count = channels ?? (tracks === 2 || (fromRadio && tracks % 2 === 0) ? tracks / 2 : tracks);
  if (count !== tracks && 2 * count !== tracks) {
    throw new PhasebankError(`its ${plural(tracks, 'track')} cannot be ${plural(count, 'channel')}`, {
      hint: 'A real channel takes one track, and an I/Q channel two.',
    });
  }
  return { type: count === tracks ? ('real' as const) : ('complex' as const), encoding, channels: count };
}

export function wavHeader(input: Input, file: Peekable, layout: Layout): Header {
  const { host, path } = input;
  const walker = new ChunkWalker(file);
  const { bigEndian, data } = walker;
  const clock = new KiwiClock(host.basename(path));
  const found: { format?: WavFormat; auxi?: Auxi; kiwi?: boolean } = {};
  const timestamps = new Map<number, object>();
  walker.walk((id, body) => {
    if (id === 'fmt ') found.format ??= parseFormat(body(), bigEndian);
    if (id === 'auxi') found.auxi ??= parseAuxi(body(), bigEndian);
    found.kiwi ||= id === 'kiwi';
    const timestamp = id === 'kiwi' && clock.read(body());
    if (timestamp) timestamps.set(data.length, timestamp);
  });
  const { format, auxi, kiwi } = found;
  const hint = 'It is damaged or cut off. To read its bytes as samples, give a raw format, as in --format cs16.';
  if (!format) throw new PhasebankError('it has no "fmt " chunk', { hint });
  if (data.length === 0) throw new PhasebankError('it has no data chunk', { hint });
  const isPipe = !Number.isFinite(file.size);
  if (isPipe && kiwi)
    throw new PhasebankError("a KiwiSDR's WAV cannot be read from a pipe", { hint: 'Save it in a file first.' });

  const stored = layoutOf(format, auxi !== undefined, layout);
  const frame = frameBytesOf(stored);
  const tags: SampleTag[] = [];
  if (auxi?.datetime) tags.push({ key: 'timestamp', sample: 0, value: { datetime: auxi.datetime } });
  let bytes = 0;
  for (const [i, { length }] of data.entries()) {
    const value = timestamps.get(i);
    if (value) tags.push({ key: 'timestamp', sample: Math.floor(bytes / frame), value });
    bytes += length;
  }
  return {
    ...stored,
    input,
    files: [path],
    sampleRate: format.rate > 0 ? Rational.of(format.rate) : undefined,
    centerFrequency: auxi?.centre,
    ...(isPipe ? { announced: bytes > 0 && bytes < OPEN_ENDED ? bytes : undefined } : { ranges: data }),
    tags,
    warnings: walker.warnings.map((warning) => `${path} ${warning}`),
  };
}
