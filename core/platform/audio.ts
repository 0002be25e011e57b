// The platform's loudspeaker.
import type { RunControl } from '../block/processor.js';
import type { OutputPipe } from './streams.js';

/** The only programs that a flowgraph can have started, in the order in which they are tried. */
export const PLAYERS = ['pacat', 'aplay', 'play', 'ffplay'] as const;

export interface Playback {
  readonly rate: number;
  readonly channels: number;
  readonly player?: (typeof PLAYERS)[number];
}

export interface Audio {
  /** Takes interleaved little-endian 16-bit samples. After `end` it stays `blocked` until all have been played. */
  open(playback: Playback, run: RunControl): Pick<OutputPipe, 'blocked' | 'append' | 'end' | 'close'>;
}
