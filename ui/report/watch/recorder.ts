import type { Edge, Plan } from '../../../core/plan/plan.js';
import type { Chunk } from '../../../core/stream/chunk.js';
import { signalEdges, splitOf, sweptEdge, symbolEdges } from './choose.js';
import { StreamWatch } from './stream-watch.js';
import { SweepWatch } from './sweep-watch.js';
import { SymbolWatch } from './symbol-watch.js';

/** Watches a run from the side: it adds no block, so the plan and the samples are those of a run without it. */
export class Recorder {
  readonly streams: ReadonlyMap<Edge, StreamWatch>;
  readonly symbols: ReadonlyMap<Edge, SymbolWatch>;
  readonly sweeps: ReadonlyMap<Edge, SweepWatch>;
  /** Spent on watching. */
  seconds = 0;

  constructor(plan: Plan, edges: readonly Edge[] = signalEdges(plan)) {
    const swept = sweptEdge(plan);
    this.streams = new Map(edges.map((edge) => [edge, new StreamWatch(edge.spec, segmentFor(edge))]));
    this.symbols = new Map(
      symbolEdges(plan).map(({ edge, symbolRate }) => [edge, new SymbolWatch(edge.spec, symbolRate)]),
    );
    this.sweeps = new Map(swept && [[swept.edge, new SweepWatch(swept.edge.spec, swept.sweep)]]);
  }

  readonly observe = (edge: Edge, chunk: Chunk): void => {
    const began = performance.now();
    for (const watches of [this.streams, this.symbols, this.sweeps]) watches.get(edge)?.add(chunk);
    this.seconds += (performance.now() - began) / 1000;
  };
}

/** Long enough to show the shape of each channel that is taken from the stream, within reason. */
function segmentFor(edge: Edge): number {
  const narrowing = edge.spec.rate.over(splitOf(edge)?.channels.spec.rate ?? edge.spec.rate).toNumber();
  return 2 ** Math.max(10, Math.min(13, Math.ceil(Math.log2(64 * narrowing))));
}
