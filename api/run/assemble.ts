import { fileSink, literalPath } from '../../blocks/io/file-sink.js';
import { nullSink } from '../../blocks/io/null-sink.js';
import { packetSink } from '../../blocks/packets/packet-sink.js';
import type { BlockUse } from '../../core/block/declaration.js';
import type { Check } from '../../core/flowgraph/check.js';
import type { Flowgraph } from '../../core/flowgraph/load.js';
import { type Host, isStandardOutput } from '../../core/host.js';
import type { Endpoint, Node } from '../../core/plan/node.js';
import type { Format } from '../../formats/table.js';
import { drainOf, type PacketListener } from './packets.js';
import type { Feed, Setup } from './setup.js';

/** A flowgraph with its inputs fed and its outputs drained, ready to plan. */
export interface Assembly {
  readonly flowgraph: Flowgraph;
  readonly feed: Feed;
  /** The flowgraph's own nodes. */
  readonly own: readonly Node[];
  readonly outputs: Readonly<Record<string, Endpoint>>;
  /** By their names in the file. */
  readonly streams?: ReadonlyMap<string, Endpoint>;
  /** The feed's, the flowgraph's and the sinks on its outputs. */
  readonly nodes: readonly Node[];
  readonly checks: readonly Check[];
}

export interface AssemblyOptions {
  /** The folder for the output ports' samples, or `-`. Left out, they are computed and thrown away. */
  readonly out?: string;
  readonly outFormat?: Format;
  /** Put before each block's name. */
  readonly prefix?: string;
  readonly feed?: Feed;
  readonly onPacket?: PacketListener;
}

function sinkFor(host: Host, port: string, { out, outFormat: format }: AssemblyOptions): BlockUse {
  if (out === undefined) return nullSink.with();
  const extension = format === undefined || format === 'sigmf' ? 'sigmf-data' : format;
  return fileSink.with({
    format,
    path: isStandardOutput(out) ? out : `${literalPath(host.join(out, port))}_{channel}.${extension}`,
  });
}

function packetSinkFor(host: Host, port: string, out?: string): BlockUse {
  if (out === undefined) return nullSink.with();
  return packetSink.with({ path: isStandardOutput(out) ? out : host.join(out, `${port}.jsonl`) });
}

export function assemble(setup: Setup, flowgraph: Flowgraph, options: AssemblyOptions = {}): Assembly {
  const { out, prefix = '', feed = setup.feed(flowgraph) } = options;
  const { nodes: own, outputs, streams, checks = [] } = flowgraph.instantiate(feed.inputs, prefix);
  const sinks = Object.entries(outputs).map(([port, endpoint]) =>
    drainOf(
      prefix + port,
      endpoint,
      sinkFor(setup.host, port, options),
      packetSinkFor(setup.host, port, out),
      (packet) => options.onPacket?.(packet, port),
    ),
  );
  return {
    flowgraph,
    feed,
    own,
    outputs,
    streams,
    checks: [...(feed.checks ?? []), ...checks],
    nodes: [...feed.nodes, ...own, ...sinks],
  };
}
