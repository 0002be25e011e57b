import { defineBlock } from '../../core/block/block.js';
import { anyType } from '../../core/block/ports.js';
import { flag } from '../../core/values/kinds.js';
import { ADDRESS_PARAMS, planSink, planSource, received, SINK_PARAMS, SOURCE_PARAMS } from './socket.js';

const listen = flag('Wait for one connection, as the server. Otherwise connect, as the client.');

export const tcpSource = defineBlock({
  type: 'tcp_source',
  summary: "Receive samples over TCP, as from GNU Radio's TCP Sink.",
  details: 'The stream ends when the sender closes the connection. A slow flowgraph slows the sender.',
  params: { ...ADDRESS_PARAMS, ...SOURCE_PARAMS, listen: listen.default(true) },
  inputs: {},
  outputs: { out: received },
  plan: ({ host, port, listen, ...stream }, _inputs, context) =>
    planSource({ protocol: 'TCP', host, port, listen }, stream, context),
});

export const tcpSink = defineBlock({
  type: 'tcp_sink',
  summary: "Send samples over TCP, as to GNU Radio's TCP Source.",
  details: 'The run waits for the receiver, and fails if that leaves before the end.',
  params: { ...ADDRESS_PARAMS, ...SINK_PARAMS, listen: listen.default(false) },
  inputs: { in: anyType },
  outputs: {},
  plan: ({ format, ...address }, { in: input }, context) =>
    planSink({ protocol: 'TCP', ...address }, format, input, context),
});
