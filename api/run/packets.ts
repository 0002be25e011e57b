// What becomes of the packets on a flowgraph's outputs.

import type { BlockPlan, BlockUse, Create, Declaration } from '../../core/block/declaration.js';
import { samplesOrPackets } from '../../core/block/ports.js';
import type { Processor } from '../../core/block/processor.js';
import { connect, type Endpoint, type Node } from '../../core/plan/node.js';
import type { Chunk } from '../../core/stream/chunk.js';
import { carriesPackets, type Packet } from '../../core/stream/packets.js';
import { formatBytes, plural } from '../../core/values/words.js';

/** A result holds no more than these, so that an endless run stays within its memory. */
const MOST = { packets: 100_000, bytes: 67_108_864 };

export type PacketListener = (packet: Packet, output: string) => void;

/** A drain for an output, which is `forPackets` if the plan shows that the output carries them. */
export function drainOf(
  name: string,
  feed: Endpoint,
  forSamples: BlockUse,
  forPackets: BlockUse,
  seen?: (packet: Packet) => void,
): Node {
  const plan: Declaration['plan'] = (params, inputs, context) => {
    if (!carriesPackets(inputs.in)) return forSamples.declaration.plan(params, inputs, context);
    const sink = forPackets.declaration.plan(forPackets.params, inputs, context) as BlockPlan;
    const create: Create = (workspace, run) => {
      const processor = sink.create(workspace, run) as Processor;
      const write = processor.process.bind(processor);
      const process = (chunk: Chunk) => {
        write(chunk);
        for (const packet of chunk.packets) seen?.(packet);
      };
      return Object.assign(processor, { process });
    };
    return { ...sink, create };
  };
  const declaration = { ...forSamples.declaration, inputs: { in: samplesOrPackets }, plan };
  return connect(name, { declaration, params: forSamples.params }, [feed], 'drain');
}

/** The newest packets of a run. */
export class PacketLog {
  private kept: { packet: Packet; output: string }[] = [];
  private oldest = 0;
  private bytes = 0;

  constructor(
    private readonly warn: (message: string) => void,
    private readonly listener?: PacketListener,
  ) {}

  readonly add: PacketListener = (packet, output) => {
    this.listener?.(packet, output);
    this.kept.push({ packet, output });
    this.bytes += packet.bytes.length;
    while (this.kept.length - this.oldest > MOST.packets || this.bytes > MOST.bytes) {
      this.bytes -= this.kept[this.oldest++].packet.bytes.length;
      this.warn(
        `the result holds only the newest packets, at most ${plural(MOST.packets, 'packet')} or ` +
          `${formatBytes(MOST.bytes)}; to keep all, use --out or a packet_sink`,
      );
    }
    if (this.oldest > this.kept.length / 2) [this.kept, this.oldest] = [this.kept.slice(this.oldest), 0];
  };

  /** In time order, and at one time by the name of the output, however the outputs took turns. */
  get packets(): Packet[] {
    return this.kept
      .slice(this.oldest)
      .sort((a, b) => a.packet.time - b.packet.time || a.output.localeCompare(b.output, 'en'))
      .map(({ packet }) => packet);
  }
}
