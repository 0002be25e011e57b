import { concatenate } from '../../../core/rx/arrays.js';
import type { Chunk } from '../../../core/stream/chunk.js';
import type { Rational } from '../../../core/stream/rational.js';
import type { StreamSpec } from '../../../core/stream/spec.js';
import { firstChannels, MOST_CHANNELS_SHOWN } from './first-channels.js';

const SYMBOLS = 400;

/** Keeps the last symbols of a stream, by when its loops have settled. */
export class SymbolWatch {
  /** Samples per symbol. */
  readonly period: number;
  private readonly spec: StreamSpec;
  private readonly wanted: number;
  /** Samples at each end that a filter's filling or emptying may have spoilt. */
  private readonly margin: number;
  private readonly chunks: Chunk[] = [];

  constructor(
    spec: StreamSpec,
    readonly symbolRate: Rational,
  ) {
    this.spec = spec.regrouped(spec.channels.slice(0, MOST_CHANNELS_SHOWN));
    this.period = spec.rate.over(symbolRate).toNumber();
    this.wanted = Math.ceil(SYMBOLS * this.period);
    this.margin = Math.max(0, Math.min(this.wanted, spec.delay.times(spec.rate).times(2).ceil()));
  }

  add(x: Chunk): void {
    const { chunks, spec } = this;
    const kept = this.wanted + this.margin;
    chunks.push(
      firstChannels(x, spec)
        .slice(Math.max(0, x.length - kept))
        .copy(),
    );
    while (chunks.length > 1 && x.start + x.length - chunks[1].start >= kept) chunks.shift();
  }

  /** The samples, and the index in the stream of the first. */
  last(): { samples: Chunk; start: number } | undefined {
    const { chunks, spec, wanted } = this;
    if (chunks.length === 0) return undefined;
    const all = concatenate(spec, chunks);
    const first = chunks[0].start;
    const margin = Math.min(this.margin, Math.floor((first + all.length) / 4));
    const from = Math.max(0, margin - first, all.length - margin - wanted);
    return { samples: all.slice(from, all.length - margin), start: first + from };
  }
}
