import { Observable } from 'rxjs';
import { resampler } from '../../../../blocks/filters/resampler.js';
import type { Host } from '../../../../core/host.js';
import { fromChunks } from '../../../../core/rx/from-chunks.js';
import { runWith } from '../../../../core/rx/signal.js';
import type { Chunk } from '../../../../core/stream/chunk.js';
import type { StreamSpec } from '../../../../core/stream/spec.js';
import { SOUND_RATE } from './messages.js';

/** Chunks that may wait for the resampler. Past that, sound is dropped and the run goes on. */
const MOST_WAITING = 64;

/** The page plays what an `audio_sink` is given, so the sink itself has nothing to do. */
export const withoutSpeaker = (host: Host): Host => ({
  ...host,
  audio: { open: () => ({ blocked: false, append() {}, end() {}, close() {} }) },
});

/** The real part of one channel at the page's rate. Two real channels are a left and a right. */
export function soundOf(chunks: Observable<Chunk>, { type, rate, shape }: StreamSpec, position: number, host: Host) {
  const positions = type === 'real' && shape.channels === 2 ? [0, 1] : [position];
  const realPart = (x: Chunk, c: number) => {
    const [values, part] = [x.channel(c), new Float32Array(x.length)];
    for (let n = 0; n < x.length; n++) part[n] = values[n * x.width];
    return part;
  };
  return new Observable<Float32Array[]>((subscriber) => {
    const pieces = new ReadableStream<Float32Array[]>(
      {
        start: (queue) =>
          subscriber.add(
            chunks.subscribe({
              next: (x) => x.length > 0 && queue.desiredSize && queue.enqueue(positions.map((c) => realPart(x, c))),
              complete: () => queue.close(),
              // The run reports its own failure.
              error: () => queue.close(),
            }),
          ),
      },
      { highWaterMark: MOST_WAITING },
    );
    return fromChunks(pieces, { type: 'real', sampleRate: rate, channels: positions.length })
      .pipe(resampler({ outputRate: SOUND_RATE }), runWith({ host, threads: 1, warn() {} }))
      .subscribe({
        next: (y) => y.length > 0 && subscriber.next(positions.map((_, c) => y.channel(c).slice())),
        error: (error) => subscriber.error(error),
      });
  });
}
