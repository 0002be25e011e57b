// Undoes a recording's retunes, so that each frequency stays where the first centre puts it.
import type { TimedTag } from '../../core/stream/tags.js';
import { indexAt } from '../sigmf/segments.js';
import { type Capture, fieldsOf } from '../tags.js';
import { altered, type SampleSource } from './playback.js';
import type { Recording } from './recording.js';
import type { Excerpt } from './recording-reader.js';

/** From each sample on, the Hz by which the centre has moved. */
export function tuningsOf({ tags }: Recording): { sample: number; retune: number }[] {
  const captures = tags.filter(({ key }) => key === 'capture').sort((a, b) => a.sample - b.sample);
  return [
    { sample: 0, retune: 0 },
    ...captures.map(({ sample, value }) => ({ sample, retune: (value as Capture).retune })),
  ];
}

/** The stream's centre no longer moves. `tuned` still tells how far the recorder's has. */
export function heldTag(tag: TimedTag): TimedTag {
  const { retune = 0, ...rest } = fieldsOf(tag);
  return tag.key === 'capture' ? { ...tag, value: { ...rest, retune: 0, tuned: retune } } : tag;
}

/** y[n] = x[n]·exp(j2π·retune·(n − n0)/fs), from the start n0 of each capture. */
export function held(source: SampleSource, { recording, spec, start }: Excerpt): SampleSource {
  const tunings = tuningsOf(recording);
  const rate = spec.rate.toNumber();
  const shifted = altered(source, start, (x, at) => {
    for (let i = indexAt(tunings, at); i < tunings.length && tunings[i].sample < at + x.length; i++) {
      const { sample, retune } = tunings[i];
      const end = Math.min(x.length, (tunings[i + 1]?.sample ?? Infinity) - at);
      for (let c = 0; c < x.channels && retune; c++) {
        const values = x.channel(c);
        for (let n = Math.max(0, sample - at); n < end; n++) {
          const phase = 2 * Math.PI * (((retune * (at + n - sample)) / rate) % 1);
          const [cos, sin, re, im] = [Math.cos(phase), Math.sin(phase), values[2 * n], values[2 * n + 1]];
          values[2 * n] = re * cos - im * sin;
          values[2 * n + 1] = re * sin + im * cos;
        }
      }
    }
  });
  return { ...shifted, takeTags: () => shifted.takeTags().map(heldTag) };
}
