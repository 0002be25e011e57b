import type { SampleBuffer, Workspace } from '../memory/workspace.js';
import { Samples, type Shape } from '../stream/samples.js';
import type { SeekableFilter } from '../stream/seekable.js';
import { Selector } from './arithmetic.js';

/** A streaming filter of any kind. */
export interface Streaming {
  process(x: Samples): Samples;
  flush?(): Samples;
  readonly seekable?: SeekableFilter;
  /** Those of each channel, if it runs one on each. */
  readonly parts?: readonly Streaming[];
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
    parts: filters,
    process: (x) => stacked(filters.map((filter, c) => filter.process(new Samples(x.channel(c), one)))),
    flush: filters[0].flush && (() => stacked(filters.flatMap((filter) => filter.flush?.() ?? []))),
  };
}

/** A bank whose channel i is its own channel `order[i]`. */
export function reordered(bank: Streaming, order: readonly number[] | undefined, workspace: Workspace): Streaming {
  if (!order) return bank;
  const selector = new Selector({ positions: order }, { channels: order.length, width: 2 }, workspace);
  const flush = bank.flush?.bind(bank);
  return {
    parts: bank.parts,
    process: (x) => selector.process(bank.process(x)),
    flush: flush && (() => selector.process(flush())),
  };
}

/** The filter, giving its tail at the end only if `flush` asks for it. */
export function withTail(filter: Streaming, flush: boolean): Streaming {
  return flush ? filter : { process: (x) => filter.process(x), seekable: filter.seekable, parts: filter.parts };
}

/** At a live change, runs the last inputs of the previous filter through this one, which then has its history. */
export function resumed(filter: Streaming, change?: { readonly previous: object; readonly sample: number }): Streaming {
  if (!change) return filter;
  const partsOf = (whole: Streaming) => whole.parts ?? [whole];
  const earlier = partsOf(change.previous as Streaming);
  partsOf(filter).forEach(({ seekable }, i) => {
    const recent = earlier[i].seekable?.recent?.();
    if (!seekable || !recent) throw new Error('the filter cannot take over a history');
    const length = Math.min(recent.length, change.sample);
    seekable.seek(change.sample - length);
    if (length > 0) seekable.process(recent.slice(recent.length - length));
  });
  return filter;
}
