import { PhasebankError } from '../../core/errors.js';
import type { Peekable } from '../../core/host.js';
import { Rational } from '../../core/stream/rational.js';
import { plural } from '../../core/values/words.js';
import { frameBytesOf } from '../raw.js';
import { isAudioName } from '../read/file-names.js';
import type { Header, Layout, SampleTag } from '../read/header.js';
import type { Input } from '../read/input.js';
import { ChunkWalker } from './chunks.js';
import { WavFacts } from './facts.js';
import type { WavFormat } from './format.js';
import { KiwiClock } from './kiwi.js';
import { samplesInPipe } from './pipe.js';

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
  const { data } = walker;
  const name = host.basename(path);
  const clock = new KiwiClock(name);
  const facts = new WavFacts();
  let kiwi = false;
  walker.walk((id, body) => {
    facts.note(id, body, walker.bigEndian);
    kiwi ||= id === 'kiwi';
    if (id === 'kiwi') clock.read(body(), data.length);
  });
  const { format, auxi } = facts;
  const hint = 'It is damaged or cut off. To read its bytes as samples, give a raw format, as in --format cs16.';
  if (!format) throw new PhasebankError('it has no "fmt " chunk', { hint });
  if (data.length === 0) throw new PhasebankError('it has no data chunk', { hint });
  const isPipe = !Number.isFinite(file.size);
  if (isPipe && kiwi)
    throw new PhasebankError("a KiwiSDR's WAV cannot be read from a pipe", { hint: 'Save it in a file first.' });

  const channels = layout.channels ?? (isAudioName(name) && !layout.stored ? format.tracks : undefined);
  const stored = layoutOf(format, auxi !== undefined, { ...layout, channels });
  const frame = frameBytesOf(stored);
  const tags: SampleTag[] = [];
  if (auxi?.datetime) tags.push({ key: 'timestamp', sample: 0, value: { datetime: auxi.datetime } });
  let bytes = 0;
  for (const [i, { length }] of data.entries()) {
    const value = clock.timestamps.get(i);
    if (value) tags.push({ key: 'timestamp', sample: Math.floor(bytes / frame), value });
    bytes += length;
  }
  return {
    ...stored,
    input,
    files: [path],
    sampleRate: format.rate > 0 ? Rational.of(format.rate) : undefined,
    centerFrequency: auxi?.centre,
    ...(isPipe ? { extract: (cursor, warn) => samplesInPipe(cursor, facts, warn) } : { ranges: data }),
    tags,
    warnings: walker.warnings.map((warning) => `${path} ${warning}`),
  };
}
