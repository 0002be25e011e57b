// Sources that wrap the reader of a recording.
import type { Source } from '../../core/block/processor.js';
import type { Samples } from '../../core/stream/samples.js';
import type { TimedTag } from '../../core/stream/tags.js';
import type { RecordingReader } from './recording-reader.js';

export interface SampleSource extends Pick<Source, 'close'> {
  read(most: number): Samples | 'waiting' | undefined;
  takeTags(): TimedTag[];
}

/** Starts again at each end. Tags come on the first pass alone. */
export function repeating(reader: RecordingReader): SampleSource {
  return {
    read(most) {
      const x = reader.read(most);
      if (x !== undefined) return x;
      reader.rewind();
      return reader.read(most);
    },
    takeTags: () => reader.takeTags(),
    close: () => reader.close(),
  };
}

/** Changes each piece in place. `change` is told the index in the recording of the piece's first sample. */
export function altered(source: SampleSource, start: number, change: (x: Samples, at: number) => void): SampleSource {
  let position = start;
  return {
    read(most) {
      const x = source.read(most);
      if (x === undefined || x === 'waiting') return x;
      change(x, position);
      position += x.length;
      return x;
    },
    takeTags: () => source.takeTags(),
    close: (status) => source.close?.(status),
  };
}

/** conj(x[n]) takes f to −f. On a real stream, (−1)^n·x[n] takes f to fs/2 − f. Both negate every second value. */
export function invertSpectrum(x: Samples, at: number): void {
  for (let c = 0; c < x.channels; c++) {
    const values = x.channel(c);
    for (let i = x.width === 2 ? 1 : (at + 1) % 2; i < values.length; i += 2) values[i] = -values[i];
  }
}
