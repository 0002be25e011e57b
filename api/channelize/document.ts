// A splitting as a flowgraph that gives the same bytes.

import { exactly } from '../../core/channel-planner/chain.js';
import { type BlockData, type FlowgraphData, literal } from '../../core/flowgraph/data.js';
import { type Destination, sinkParams } from './destination.js';
import { absolute } from './source.js';
import type { Splitting } from './splitting.js';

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

/** With no destination, the channels are the flowgraph's output. */
export function channelizeDocument(splitting: Splitting, destination?: Destination): FlowgraphData {
  if (!destination) return splittingDocument(splitting, [], ['out']);
  const { path, format } = sinkParams(
    splitting.host,
    { ...destination, out: absolute(splitting.host, destination.out) },
    splitting.naming,
  );
  return splittingDocument(splitting, [{ name: 'files', type: 'file_sink', params: { path: literal(path), format } }]);
}
