import { Chunk } from '../../../core/stream/chunk.js';
import type { StreamSpec } from '../../../core/stream/spec.js';

/** Of a bundle, so many get plots of their own. */
export const MOST_CHANNELS_SHOWN = 64;

/** A view of as many of a chunk's channels as `spec` has. */
export const firstChannels = (x: Chunk, spec: StreamSpec): Chunk => new Chunk(spec, x.start, x);
