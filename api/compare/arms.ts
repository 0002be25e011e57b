// The candidates of a comparison inside their common graph, and the probes that join their outputs.

import type { Flowgraph } from '../../core/flowgraph/load.js';
import { Difference } from '../../core/measure/difference.js';
import type { Endpoint, Node } from '../../core/plan/node.js';
import type { Plan, PlannedBlock } from '../../core/plan/plan.js';
import { probe } from '../../core/plan/probe.js';
import { carriesPackets } from '../../core/stream/packets.js';
import { type Assembly, assemble } from '../run/assemble.js';
import type { Feed, Setup } from '../run/setup.js';
import { AlignedPair } from './aligned.js';
import { PacketComparison } from './packets.js';
import { incomparable, type Mismatch, mismatchesOf, type Side } from './verdict.js';

/** One candidate inside the common graph. */
export class Arm {
  readonly prefix: string;
  readonly nodes: readonly Node[];
  readonly samples = new Map<string, number>();
  private readonly assembly: Assembly;

  constructor(
    setup: Setup,
    readonly flowgraph: Flowgraph,
    readonly name: string,
    feed: Feed,
    out?: string,
  ) {
    this.prefix = `${name}: `;
    const inputs = flowgraph.inputs.map((port, i) => [port, feed.inputs[port] ?? Object.values(feed.inputs)[i]]);
    this.assembly = assemble(setup, flowgraph, {
      prefix: this.prefix,
      feed: { nodes: feed.nodes, inputs: Object.fromEntries(inputs) },
      out: out === undefined ? undefined : setup.host.join(out, name.replace(/[^\w-]+/g, '_')),
    });
    const counters = this.ports.map((port) =>
      probe('count', [this.output(port)], () => ({
        process: ({ start, length, packets }) => void this.samples.set(port, start + length + packets.length),
      })),
    );
    this.nodes = [...this.assembly.nodes, ...counters];
  }

  get ports(): string[] {
    return this.flowgraph.outputs;
  }

  /** Its outputs, each in the place of the reference's that has its name, or else as they are. */
  portsLike({ ports }: Arm): string[] {
    return this.ports.every((name) => ports.includes(name)) ? ports : this.ports;
  }

  output(port: string): Endpoint {
    return this.assembly.outputs[port];
  }

  blocksIn(plan: Plan): PlannedBlock[] {
    return plan.blocks.filter(({ name }) => name.startsWith(this.prefix));
  }

  side(port: string, plan: Plan): Side {
    const filters = this.blocksIn(plan).flatMap((block) => block.plan.filter ?? []);
    return { spec: plan.edgeAt(this.output(port)).spec, samples: this.samples.get(port) ?? 0, filters };
  }
}

/** One output of a candidate, beside the reference's output of that name or else in that place. */
export class Pairing {
  readonly nodes: Node[] = [];
  readonly difference?: Difference;
  readonly aligned?: AlignedPair;
  private readonly obstacle?: string;
  private readonly packets?: PacketComparison;

  constructor(
    private readonly reference: Arm,
    private readonly referencePort: string,
    private readonly arm: Arm,
    private readonly port: string,
    draft: Plan,
    align = false,
  ) {
    const feeds = [reference.output(this.referencePort), arm.output(port)];
    const [a, b] = feeds.map((feed) => draft.edgeAt(feed).spec);
    if (carriesPackets(a) && carriesPackets(b)) {
      this.packets = new PacketComparison(feeds);
      this.nodes.push(...this.packets.nodes);
      return;
    }
    this.obstacle = incomparable(a, b);
    if (this.obstacle) return;
    if (align) {
      this.aligned = new AlignedPair(port, feeds, [a, b]);
      this.nodes.push(...this.aligned.nodes);
      return;
    }
    const difference = new Difference({ ...a.shape, channels: Math.min(a.channels.length, b.channels.length) });
    this.difference = difference;
    this.nodes.push(probe('difference', feeds, () => ({ process: (x, y) => difference.add(x, y) })));
  }

  mismatches(plan: Plan, toleranceDb: number): Mismatch[] {
    if (this.aligned) return this.aligned.mismatches(toleranceDb);
    const { port, difference, obstacle = this.packets?.finding } = this;
    if (!difference) return obstacle ? [{ output: port, finding: obstacle }] : [];
    const [a, b] = [this.reference.side(this.referencePort, plan), this.arm.side(port, plan)];
    return mismatchesOf(port, a, b, difference, toleranceDb);
  }
}
