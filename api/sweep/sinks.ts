// File sinks in a swept flowgraph. A file that several points wrote would hold whichever of them ended last.

import { fileSink } from '../../blocks/io/file-sink.js';
import { nullSink } from '../../blocks/io/null-sink.js';
import { packetSink } from '../../blocks/packets/packet-sink.js';
import type { Flowgraph } from '../../core/flowgraph/load.js';
import type { Host } from '../../core/host.js';
import { connect, type Node } from '../../core/plan/node.js';
import type { Feed } from '../run/setup.js';

const isFileSink = (node: Node) => [fileSink.declaration, packetSink.declaration].includes(node.declaration);

/** The names of the sinks that write to a stream, or to one path at two points. `nodesAt` gives a point's blocks. */
export function sharedSinks(
  host: Host,
  sample: readonly Node[],
  size: number,
  nodesAt: (index: number) => readonly Node[],
) {
  const names = sample.filter(isFileSink).map(({ name }) => name);
  const shared = new Set<string>();
  const writers = new Map<string, { readonly name: string; readonly index: number }>();
  for (let index = 0; index < size && names.some((name) => !shared.has(name)); index++) {
    for (const { name, params } of nodesAt(index).filter(isFileSink)) {
      const path = String(params.path);
      const earlier = writers.get(host.resolve(path));
      if (host.isStream(path)) shared.add(name);
      else if (earlier && earlier.index !== index) shared.add(name).add(earlier.name);
      else writers.set(host.resolve(path), { name, index });
    }
  }
  return [...shared].sort();
}

/** With null sinks in place of the named ones, so that all that feeds them still runs. */
export function withoutSinks(flowgraph: Flowgraph, feed: Feed, names: readonly string[]) {
  const muted = (node: Node) =>
    names.includes(node.name) ? connect(node.name, nullSink.with(), Object.values(node.inputs).flat()) : node;
  const instantiate: Flowgraph['instantiate'] = (...given) => {
    const instance = flowgraph.instantiate(...given);
    return { ...instance, nodes: instance.nodes.map(muted) };
  };
  return { flowgraph: { ...flowgraph, instantiate }, feed: { ...feed, nodes: feed.nodes.map(muted) } };
}
