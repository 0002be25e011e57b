import { noiseSource } from '../blocks/sources/noise-source.js';
import { connect, type Endpoint, firstOutput, type Node } from '../core/plan/node.js';
import type { Plan } from '../core/plan/plan.js';
import { carriesPackets } from '../core/stream/packets.js';
import { formatRate } from '../core/values/words.js';
import type { FlowgraphSource } from './flowgraph.js';
import { FLOWGRAPH_OPTIONS, type FlowgraphOptions, requireKnownOptions } from './options.js';
import { type Assembly, assemble } from './run/assemble.js';
import type { Feed } from './run/setup.js';
import { withSetup } from './run/with-setup.js';

/** A flowgraph as a Mermaid diagram. If its input is known, each edge has its rate. */
export async function drawFlowgraph(
  source: FlowgraphSource,
  options: FlowgraphOptions = {},
): Promise<{ readonly mermaid: string }> {
  requireKnownOptions(options, FLOWGRAPH_OPTIONS);
  return withSetup(options, (setup) => {
    const flowgraph = setup.load(source);
    const known = setup.canFeed(flowgraph);
    const assembly = assemble(setup, flowgraph, { feed: known ? undefined : standIns(flowgraph.inputs) });
    setup.requireKnownVariables();
    return { mermaid: mermaid(assembly, known ? setup.plan(assembly.nodes) : undefined) };
  });
}

/** Something for the input ports to hang on when there is no signal. It is drawn but never planned. */
function standIns(ports: readonly string[]): Feed {
  const inputs = ports.map((port) => [port, firstOutput(connect(port, noiseSource.with({ sampleRate: 1 })))]);
  return { nodes: [], inputs: Object.fromEntries(inputs) };
}

/** As entities, so that a name is never read as Mermaid or HTML. */
const escaped = (text: string) => text.replace(/[^\w ./×-]/gu, (character) => `#${character.codePointAt(0)};`);

function mermaid({ feed, own, outputs }: Assembly, plan?: Plan): string {
  const ids = new Map<Node, string>(own.map((node, i) => [node, `b${i}`]));
  const inputs = Object.entries(feed.inputs);
  const link = (from: Endpoint, to: string) => {
    const id =
      ids.get(from.node) ?? `i${inputs.findIndex(([, { node, port }]) => node === from.node && port === from.port)}`;
    const spec = plan?.edgeAt(from).spec;
    const bundle = spec && spec.channels.length > 1 ? `${spec.channels.length} × ` : '';
    return `${id} -->${spec ? `|"${bundle}${carriesPackets(spec) ? 'packets' : formatRate(spec.rate)}"|` : ''} ${to}`;
  };
  const lines = [
    ...inputs.map(([port], i) => `i${i}(["${escaped(port)}"])`),
    ...own.map((node, i) => `b${i}["${escaped(node.name)}<br/>${escaped(node.declaration.type)}"]`),
    ...Object.keys(outputs).map((port, i) => `o${i}(["${escaped(port)}"])`),
    ...own.flatMap((node, i) =>
      Object.values(node.inputs).flatMap((feeds) => feeds.map((from) => link(from, `b${i}`))),
    ),
    ...Object.values(outputs).map((from, i) => link(from, `o${i}`)),
  ];
  return ['flowchart LR', ...lines.map((line) => `  ${line}`)].join('\n');
}
