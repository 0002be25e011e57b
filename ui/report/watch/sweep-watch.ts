import { Frames } from '../../../core/measure/frames.js';
import { toDecibels } from '../../../core/measure/levels.js';
import type { Chunk } from '../../../core/stream/chunk.js';
import type { Samples } from '../../../core/stream/samples.js';
import type { StreamSpec } from '../../../core/stream/spec.js';
import type { Animation } from '../model.js';
import { firstChannels, MOST_CHANNELS_SHOWN } from './first-channels.js';

/** In Hz and seconds. */
export interface Sweep {
  readonly from: number;
  readonly to: number;
  readonly duration: number;
}

/** Samples in each channel's trace. */
const WAVE = 40;
const MOST_FRAMES = 300;
/** Frames times channels. */
const MOST_TRACES = 4800;

/** Takes the frames of an animation from a bank's output, over one sweep of its input. */
export class SweepWatch {
  private readonly spec: StreamSpec;
  private readonly skimmer: Frames;
  private readonly frames: { time: number; samples: Samples }[] = [];
  private over = false;

  constructor(
    spec: StreamSpec,
    private readonly sweep: Sweep,
  ) {
    this.spec = spec.regrouped(spec.channels.slice(0, MOST_CHANNELS_SHOWN));
    const frames = Math.min(MOST_FRAMES, MOST_TRACES / this.spec.channels.length);
    this.skimmer = new Frames(this.spec.shape, WAVE, Math.ceil((sweep.duration * spec.rate.toNumber()) / frames));
  }

  add(x: Chunk): void {
    if (this.over) return;
    const { spec, skimmer } = this;
    const delay = spec.delay.toNumber();
    for (const frame of skimmer.of(firstChannels(x, spec))) {
      const time = (skimmer.start + WAVE / 2) / spec.rate.toNumber() - delay;
      this.over = time >= this.sweep.duration;
      if (this.over) return;
      // Until then the filter is still filling.
      if (time >= delay) this.frames.push({ time, samples: frame.copy() });
    }
  }

  animation(): Animation | undefined {
    const { frames, spec } = this;
    const { from, to, duration } = this.sweep;
    if (frames.length < 2) return undefined;
    // A channel's samples are complex, so the middle one alone gives the tone's level at that instant.
    const levelOf = (wave: Float32Array) => toDecibels(wave[WAVE] ** 2 + wave[WAVE + 1] ** 2);
    return {
      kind: 'animation',
      times: frames.map(({ time }) => time),
      frequencies: frames.map(({ time }) => from + ((to - from) * time) / duration),
      channels: spec.channels.map(({ index }, c) => ({
        name: `channel ${index}`,
        levels: Float32Array.from(frames, ({ samples }) => levelOf(samples.channel(c))),
        waves: Float32Array.from(
          frames.flatMap(({ samples }) => [...samples.channel(c).filter((_, i) => i % 2 === 0)]),
        ),
      })),
    };
  }
}
