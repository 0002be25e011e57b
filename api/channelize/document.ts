// A splitting as a flowgraph that gives the same bytes.

import { exactly } from '../../core/channel-planner/chain.js';
import { type BlockData, type FlowgraphData, literal } from '../../core/flowgraph/data.js';
import { type Destination, sinkParams } from './destination.js';
import { absolute } from './source.js';
import { type Splitting, suffixOf } from './splitting.js';

/** `tail` follows the channels. If `outputs` names a port, the last block feeds it. */
export function splittingDocument(
  splitting: Splitting,
  tail: readonly BlockData[],
  outputs: readonly string[] = [],
): FlowgraphData {
  const band = { centerFrequency: exactly(splitting.input.frequency), bandwidth: exactly(splitting.input.rate) };
  const gate = splitting.source.holds ? [{ name: 'gate', type: 'band_gate', params: band }] : [];
  const blocks = [splitting.source.block, ...splitting.plan.steps, ...gate, ...tail];
  const connections = [[...blocks.map(({ name }) => name), ...outputs]];
  return { comment: splitting.plan.explanation.join('\n'), outputs, blocks, connections };
}

/** With no destination, each splitting's channels are an output of the flowgraph. */
export function channelizeDocument(splittings: readonly Splitting[], destination?: Destination): FlowgraphData {
  const parts = splittings.map((splitting, i) => {
    const { host, naming } = splitting;
    const sink = destination && sinkParams(host, { ...destination, out: absolute(host, destination.out) }, naming);
    const files = sink ? [{ name: 'files', type: 'file_sink', params: { ...sink, path: literal(sink.path) } }] : [];
    const { blocks, comment } = splittingDocument(splitting, files);
    const own = blocks.slice(1).map((block) => ({ ...block, name: block.name + suffixOf(i) }));
    return { comment, own, outputs: sink ? [] : [`out${suffixOf(i)}`] };
  });
  const { block: source } = splittings[0].source;
  return {
    comment: parts.map(({ comment }) => comment).join('\n'),
    outputs: parts.flatMap(({ outputs }) => outputs),
    blocks: [source, ...parts.flatMap(({ own }) => own)],
    connections: parts.map(({ own, outputs }) => [source.name, ...own.map(({ name }) => name), ...outputs]),
  };
}
