// A splitting as a flowgraph that gives the same bytes.

import { exactly } from '../../core/channel-planner/chain.js';
import { type BlockData, type FlowgraphData, literal } from '../../core/flowgraph/data.js';
import { type Host, STANDARD_STREAM } from '../../core/host.js';
import { type Destination, sinkParams } from './destination.js';
import type { Splitting } from './splitting.js';

/** `tail` follows the channels. If `outputs` names a port, the last block feeds it. */
export function splittingDocument(
  splitting: Splitting,
  tail: readonly BlockData[],
  outputs: readonly string[] = [],
): FlowgraphData {
  const { path, format, sampleRate, centerFrequency, duration, invert } = splitting.source;
  const located = [path].flat().map((each) => literal(absolute(splitting.host, each)));
  const recording = {
    path: located.length > 1 ? located : located[0],
    format,
    sampleRate: sampleRate && exactly(sampleRate),
    centerFrequency: centerFrequency && exactly(centerFrequency),
    start: splitting.excerpt.start || undefined,
    duration: duration?.samplesAt(splitting.input.rate),
    invert: invert || undefined,
    hold: splitting.holds || undefined,
  };
  const band = { centerFrequency: exactly(splitting.input.frequency), bandwidth: exactly(splitting.input.rate) };
  const gate = splitting.holds ? [{ name: 'gate', type: 'band_gate', params: band }] : [];
  const blocks = [
    { name: 'recording', type: 'file_source', params: recording },
    ...splitting.plan.steps,
    ...gate,
    ...tail,
  ];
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

/** A flowgraph's paths start from its own folder, which may be anywhere. */
const absolute = (host: Host, path: string) => (path === STANDARD_STREAM ? path : host.resolve(path));
