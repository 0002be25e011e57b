import type { SampleBuffer, Workspace } from '../memory/workspace.js';
import { Samples, type Shape } from '../stream/samples.js';
import type { SeekableFilter } from '../stream/seekable.js';

/** A streaming filter of any kind. */
export interface Streaming {
  process(x: Samples): Samples;
  flush?(): Samples;
  readonly seekable?: SeekableFilter;
}

/** Runs one filter that takes a single stream on each channel of a bundle, and stacks their outputs in order. */
export function perChannel(input: Shape, workspace: Workspace, make: (one: Shape) => Streaming): Streaming {
  if (input.channels === 1) return make(input);
  const one = { channels: 1, width: input.width };
  const filters = Array.from({ length: input.channels }, () => make(one));
  let stack: SampleBuffer | undefined;
  const stacked = (parts: Samples[]) => {
    const [{ channels, width, length }] = parts;
    stack ??= workspace.buffer({ channels: channels * parts.length, width });
    const y = stack.take(length);
    parts.forEach((part, i) => {
      part.copyTo(new Samples(y.data.subarray(i * channels * y.stride), part, length, y.stride));
    });
    return y;
  };
  return {
    process: (x) => stacked(filters.map((filter, c) => filter.process(new Samples(x.channel(c), one)))),
    flush: filters[0].flush && (() => stacked(filters.flatMap((filter) => filter.flush?.() ?? []))),
  };
}

/** The filter, giving its tail at the end only if `flush` asks for it. */
export function withTail(filter: Streaming, flush: boolean): Streaming {
  return flush ? filter : { process: (x) => filter.process(x), seekable: filter.seekable };
}
