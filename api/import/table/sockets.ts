import { PhasebankError } from '../../../core/errors.js';
import { literal } from '../../../core/flowgraph/data.js';
import type { Conversion, Row, Settings } from '../row.js';
import { rawSink, rawSource } from './files.js';

function zeromq(block: Conversion, socket: string, binds: boolean): Settings {
  if (block.flag('pass_tags') && !block.simulate)
    throw new PhasebankError("our sockets carry none of GNU Radio's tags");
  const key = block.text('key');
  return {
    address: literal(block.text('address')),
    socket,
    bind: block.flag('bind', binds ? 'True' : 'False'),
    key: key ? literal(key) : undefined,
  };
}

function udp(block: Conversion): Settings {
  const header = block.option('header') || '0';
  if (!['0', '1'].includes(header) && !block.simulate)
    throw new PhasebankError('of the headers, only a sequence number is known');
  const host = block.text(['addr', 'ipaddr']);
  // A parameter block often gives the port as text.
  const port = typeof block.value('port') === 'string' ? Number(block.text('port')) : block.whole('port');
  return { host: host ? literal(host) : undefined, port, header: header === '1' ? 'sequence' : undefined };
}

export const SOCKETS: readonly Row[] = [
  ...['sub', 'pull'].map(
    (socket): Row => ({
      ids: [`zeromq_${socket}_source`],
      becomes: '`zeromq_source`',
      convert: (block) => rawSource(block, 'zeromq_source', zeromq(block, socket, false)),
    }),
  ),
  ...['pub', 'push'].map(
    (socket): Row => ({
      ids: [`zeromq_${socket}_sink`],
      becomes: '`zeromq_sink`',
      convert: (block) => rawSink(block, 'zeromq_sink', zeromq(block, socket, true)),
    }),
  ),
  {
    ids: ['network_udp_source', 'blocks_udp_source', 'gr_udp_source'],
    becomes: '`udp_source`',
    convert(block) {
      const settings = udp(block);
      if (!settings.host && !block.simulate)
        block.note('it listens on this machine alone; for other senders, give it "host: 0.0.0.0"');
      return rawSource(block, 'udp_source', settings);
    },
  },
  {
    ids: ['network_udp_sink', 'blocks_udp_sink', 'gr_udp_sink'],
    becomes: '`udp_sink`',
    convert: (block) =>
      rawSink(block, 'udp_sink', {
        ...udp(block),
        payloadSize: block.whole(['payloadsize', 'psize'], '1472'),
        sendEnd: block.flag(['send_eof', 'eof']),
      }),
  },
];
