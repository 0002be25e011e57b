import { fileSink, literalPath } from '../../blocks/io/file-sink.js';
import { nullSink } from '../../blocks/io/null-sink.js';
import type { BlockUse } from '../../core/block/declaration.js';
import type { Check } from '../../core/flowgraph/check.js';
import type { Flowgraph } from '../../core/flowgraph/load.js';
import { type Host, isStandardOutput } from '../../core/host.js';
import { connect, type Endpoint, type Node } from '../../core/plan/node.js';
import type { Feed, Setup } from './setup.js';

/** A flowgraph with its inputs fed and its outputs drained, ready to plan. */
export interface Assembly {
  readonly flowgraph: Flowgraph;
  readonly feed: Feed;
  /** The flowgraph's own nodes. */
  readonly own: readonly Node[];
  readonly outputs: Readonly<Record<string, Endpoint>>;
  /** The feed's, the flowgraph's and the sinks on its outputs. */
  readonly nodes: readonly Node[];
  readonly checks: readonly Check[];
}

export interface AssemblyOptions {
  /** The folder for the output ports' samples, or `-`. Left out, they are computed and thrown away. */
  readonly out?: string;
  /** Put before each block's name. */
  readonly prefix?: string;
  readonly feed?: Feed;
}

function sinkFor(host: Host, port: string, out?: string): BlockUse {
  if (out === undefined) return nullSink.with();
  return fileSink.with({
    path: isStandardOutput(out) ? out : `${literalPath(host.join(out, port))}_{channel}.sigmf-data`,
  });
}

export function assemble(setup: Setup, flowgraph: Flowgraph, options: AssemblyOptions = {}): Assembly {
  const { out, prefix = '', feed = setup.feed(flowgraph) } = options;
  const { nodes: own, outputs, checks = [] } = flowgraph.instantiate(feed.inputs, prefix);
  const sinks = Object.entries(outputs).map(([port, endpoint]) =>
    connect(prefix + port, sinkFor(setup.host, port, out), [endpoint], 'drain'),
  );
  return {
    flowgraph,
    feed,
    own,
    outputs,
    checks: [...(feed.checks ?? []), ...checks],
    nodes: [...feed.nodes, ...own, ...sinks],
  };
}
