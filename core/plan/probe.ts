import { type InputSpecs, samplesOrPackets } from '../block/ports.js';
import type { Processor, RunControl } from '../block/processor.js';
import type { Workspace } from '../memory/workspace.js';
import type { Chunk } from '../stream/chunk.js';
import type { StreamSpec } from '../stream/spec.js';
import { connect, type Endpoint, type Node } from './node.js';

const inputs = { in: { ...samplesOrPackets, many: true } as const };

/** A sink that a command adds to a graph to look at streams. Several come lined up sample by sample. */
export function probe(
  name: string,
  feeds: readonly Endpoint[],
  create: (specs: StreamSpec[], workspace: Workspace, run: RunControl) => Processor,
): Node {
  const plan = (_params: unknown, specs: unknown) => ({
    outputs: {},
    alignsInputs: true,
    create: (workspace: Workspace, run: RunControl) =>
      create((specs as InputSpecs<typeof inputs>).in as StreamSpec[], workspace, run),
  });
  return connect(
    name,
    { declaration: { type: 'probe', summary: '', params: {}, inputs, outputs: {}, plan }, params: {} },
    feeds,
    'probe',
  );
}

/** Keeps copies of a stream's first samples, up to `most` over all its channels. */
export function excerptProbe(name: string, feed: Endpoint, most: number): { node: Node; chunks: Chunk[] } {
  const chunks: Chunk[] = [];
  const node = probe(name, [feed], ([{ channels }]) => {
    let left = Math.ceil(most / channels.length);
    return {
      process(x) {
        chunks.push(x.slice(0, left).copy());
        left = Math.max(0, left - x.length);
      },
      get done() {
        return left === 0;
      },
    };
  });
  return { node, chunks };
}
