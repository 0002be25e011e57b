// Cuts a graph into segments, so that no delivery waits to be planned for an inlet that it feeds.
import { Observable } from 'rxjs';
import { connect, type Endpoint, firstOutput, type Node } from '../plan/node.js';
import type { Chunk } from '../stream/chunk.js';
import { Delivery } from './delivery.js';
import { Inlet } from './inlet.js';
import type { SegmentParts } from './segment.js';

const feedsOf = (node: Node): Endpoint[] => Object.values(node.inputs).flat();

/** Nodes that wait for the same inlets, and may merge with others that do. */
class Group {
  private mergedInto?: Group;

  constructor(readonly waitsFor: string) {}

  get root(): Group {
    return this.mergedInto?.root ?? this;
  }

  absorb(other: Group): Group {
    if (other !== this) other.mergedInto = this;
    return this;
  }
}

/** For each node, a key that names the inlets upstream of it. */
function inletsAbove(nodes: readonly Node[], bridges: ReadonlyMap<Node, Inlet | Delivery>): Map<Node, string> {
  const keys = new Map<Node, string>();
  for (const [i, node] of nodes.entries()) {
    const above = [...new Set(feedsOf(node).map((feed) => keys.get(feed.node) ?? ''))];
    const merged = () => [...new Set(above.flatMap((key) => key.split(' ')))].filter(Boolean).sort().join(' ');
    keys.set(node, bridges.get(node) instanceof Inlet ? String(i) : above.length === 1 ? above[0] : merged());
  }
  return keys;
}

/** A node goes with its readers. If those are in several groups, it goes with the ones that wait for no more than it. */
function groupsOf(nodes: readonly Node[], bridges: ReadonlyMap<Node, Inlet | Delivery>): Map<Node, Group> {
  const keys = inletsAbove(nodes, bridges);
  const readers = new Map(nodes.map((node) => [node, [] as Group[]]));
  const sinkGroups = new Map<string, Group>();
  const groups = new Map<Node, Group>();
  for (const node of nodes.toReversed()) {
    const key = keys.get(node) ?? '';
    const below = [...new Set(readers.get(node)?.map(({ root }) => root))];
    const alike = below.length === 1 ? below : below.filter(({ waitsFor }) => waitsFor === key);
    let group = alike.reduce((all, one) => all.absorb(one), alike[0]) ?? new Group(key);
    if (below.length === 0 && !bridges.has(node)) {
      group = sinkGroups.get(key) ?? group;
      sinkGroups.set(key, group);
    }
    groups.set(node, group);
    for (const feed of feedsOf(node)) readers.get(feed.node)?.push(group);
  }
  return groups;
}

/** `nodes` come each after all that feed it. A stream that crosses to another segment gets a delivery and an inlet. */
export function partition(nodes: readonly Node[], bridges: ReadonlyMap<Node, Inlet | Delivery>): SegmentParts[] {
  const groups = groupsOf(nodes, bridges);
  const segments = new Map<Group | undefined, SegmentParts>();
  const placed = new Map<Node, { node: Node; segment: SegmentParts }>();

  function place(node: Node, segment: SegmentParts, bridge?: Inlet | Delivery): Node {
    segment.nodes.push(node);
    if (bridge instanceof Inlet) segment.inlets.push(bridge);
    else if (bridge) segment.deliveries.push(bridge);
    else segment.hasSinks ||= Object.keys(node.declaration.outputs).length === 0;
    if (bridge) segment.bridges.add(node.name);
    return node;
  }

  function reach(feed: Endpoint, segment: SegmentParts): Endpoint {
    const { node, segment: upstream } = placed.get(feed.node) ?? { node: feed.node, segment };
    if (upstream === segment) return { node, port: feed.port };
    const inlet = new Inlet();
    const stream = new Observable<Chunk>((subscriber) => {
      const delivery = new Delivery(subscriber, [inlet]);
      place(connect(`${node.name} (out)`, delivery.use, [{ node, port: feed.port }]), upstream, delivery);
    });
    inlet.subscribeTo(stream);
    return firstOutput(place(connect(node.name, inlet.use), segment, inlet));
  }

  for (const node of nodes) {
    const group = groups.get(node)?.root;
    const segment = segments.get(group) ?? {
      nodes: [],
      inlets: [],
      deliveries: [],
      bridges: new Set(),
      hasSinks: false,
    };
    segments.set(group, segment);
    const inputs = Object.entries(node.inputs).map(([port, feeds]) => [
      port,
      feeds.map((feed) => reach(feed, segment)),
    ]);
    const rewired = { ...node, inputs: Object.fromEntries(inputs) };
    placed.set(node, { node: place(rewired, segment, bridges.get(node)), segment });
  }
  return [...segments.values()];
}
