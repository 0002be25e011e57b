// Streams from code as the inputs of a graph that somebody else plans and runs, such as a flowgraph.
import { anyType, many } from '../block/ports.js';
import type { Endpoint, Node } from '../plan/node.js';
import type { Ending } from '../run/conclusion.js';
import { type Application, applicationOf, type Built, type Signal } from './application.js';
import { Graph } from './graph.js';
import { abortedError, type GraphOptions, Run } from './run.js';
import { Segment, type SegmentParts } from './segment.js';

/** A stream, and the nodes that make it. Some of them may be sinks. */
export interface Subgraph {
  readonly nodes: readonly Node[];
  readonly output: Endpoint;
}

type Work<T> = (streams: Subgraph[], signal: AbortSignal) => Promise<T>;

/** Stands for the blocks that will read the streams. It is never planned. */
const READER = {
  type: 'reader',
  summary: '',
  params: {},
  inputs: { in: many(anyType) },
  outputs: {},
  plan: () => ({ chain: {} }),
};

/** The segment that `work` runs. Stopping it aborts the work, and it ends when that has closed its files. */
class HandedOver extends Segment {
  private readonly abort = new AbortController();
  private working = false;

  constructor(
    parts: SegmentParts,
    graph: Graph,
    private readonly work: Work<void>,
  ) {
    super(parts, graph);
  }

  override stop(ending: Ending): void {
    if (this.working) this.abort.abort(ending);
    else this.end(ending);
  }

  protected override start(): void {
    const nodes = this.parts.nodes.filter(({ declaration }) => declaration !== READER);
    const reader = this.parts.nodes.find(({ declaration }) => declaration === READER);
    const { signal } = this.abort;
    this.working = true;
    if (this.graph.run.signal) this.stop({ status: 'interrupted' });
    this.work(reader?.inputs.in.map((output) => ({ nodes, output })) ?? [], signal).then(
      () => this.end(signal.reason ?? { status: 'complete' }),
      (error) => this.end(signal.reason?.status === 'failed' ? signal.reason : { status: 'failed', error }),
    );
  }
}

/** Gives `work` the streams as nodes, once each has shown its spec. If one of them fails, so does the work. */
export function withStreams<T>(signals: readonly Signal[], options: GraphOptions, work: Work<T>): Promise<T> {
  if (signals.length === 0) return work([], options.signal ?? new AbortController().signal);
  return new Promise((resolve, reject) => {
    let result: [T] | undefined;
    const keep: Work<void> = async (streams, signal) => {
      result = [await work(streams, signal)];
    };
    class InputRun extends Run {
      protected override buildAs(name: string, application: Application, feeds: readonly Endpoint[]): Built {
        return application.build(`input/${name}`, feeds, 'stimulus');
      }

      override segmentOf(parts: SegmentParts, graph: Graph): Segment {
        const isRead = parts.nodes.some(({ declaration }) => declaration === READER);
        return isRead ? new HandedOver(parts, graph, keep) : new Segment(parts, graph);
      }
    }
    const run = new InputRun({ done: () => (result ? resolve(result[0]) : reject(abortedError())), fail: reject });
    const graph = new Graph(run, { ...options, onProgress: undefined });
    run.heed(options.signal);
    graph.drain([applicationOf({ declaration: READER, params: {} }, signals)]);
  });
}
