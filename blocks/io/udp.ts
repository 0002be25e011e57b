import { defineBlock } from '../../core/block/block.js';
import { anyType } from '../../core/block/ports.js';
import { choice, count, flag } from '../../core/values/kinds.js';
import { ADDRESS_PARAMS, planSink, planSource, received, SINK_PARAMS, SOURCE_PARAMS } from './socket.js';

const header = choice("What starts each datagram: nothing, or GNU Radio's 64-bit sequence number.", [
  'none',
  'sequence',
]).default('none');

export const udpSource = defineBlock({
  type: 'udp_source',
  summary: "Receive samples over UDP, as from GNU Radio's UDP Sink.",
  details:
    'Datagrams may be of any size, and an empty one ends the stream. With sequence numbers, a warning counts the ' +
    'samples that the network lost.',
  params: { ...ADDRESS_PARAMS, ...SOURCE_PARAMS, header },
  inputs: {},
  outputs: { out: received },
  plan: ({ host, port, header, ...stream }, _inputs, context) =>
    planSource({ protocol: 'UDP', host, port, listen: true, numbered: header === 'sequence' }, stream, context),
});

export const udpSink = defineBlock({
  type: 'udp_sink',
  summary: "Send samples over UDP, as to GNU Radio's UDP Source.",
  details: 'UDP does not wait for the receiver, so put `throttle` after a source that is faster than real time.',
  params: {
    ...ADDRESS_PARAMS,
    ...SINK_PARAMS,
    header,
    payloadSize: count("Bytes in a datagram, with its header. GNU Radio's must be the same.", {
      min: 16,
      max: 65_507,
    }).default(1472),
    sendEnd: flag('Whether empty datagrams mark the end of the stream.').default(true),
  },
  inputs: { in: anyType },
  outputs: {},
  plan: ({ format, header, ...rest }, { in: input }, context) =>
    planSink({ protocol: 'UDP', ...rest, listen: false, numbered: header === 'sequence' }, format, input, context),
});
