import { defineBlock } from '../../core/block/block.js';
import { anyType } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import type { Endpoint } from '../../core/host.js';
import { choice, flag, text } from '../../core/values/kinds.js';
import { quoted } from '../../core/values/words.js';
import { planSink, planSource, received, SINK_PARAMS, SOURCE_PARAMS } from './socket.js';

const address = text('Such as tcp://127.0.0.1:5555. Binding to the host * listens on every network.');
const bind = flag('Listen on the address. Otherwise connect to it, and keep trying until the other end is there.');
const key = text('The topic of the messages, for PUB and SUB.').optional();

function endpointOf(address: string, bind: boolean, lossy: boolean, key?: string, wait?: boolean): Endpoint {
  const [, name, ipv6, digits] =
    /^tcp:\/\/(?:([\w.-]+|\*)|\[([\da-f]*:[\da-f]*:[\w:.%]*)\]):(\d+)$/i.exec(address) ?? [];
  const port = Number(digits);
  if (!(port >= 1 && port <= 65_535) || (name === '*' && !bind)) {
    throw new PhasebankError(`${quoted(address)} is not a TCP address to ${bind ? 'bind' : 'connect'} to`, {
      parameter: 'address',
      hint: 'Give a host and a port, as in tcp://127.0.0.1:5555.',
    });
  }
  if (key && !lossy) throw new PhasebankError('only PUB and SUB have a key', { parameter: 'key' });
  const host = name === '*' ? '0.0.0.0' : (name ?? ipv6);
  return { protocol: 'ZeroMQ', host, port, listen: bind, pattern: lossy ? 'pub_sub' : 'push_pull', key, wait };
}

export const zeromqSource = defineBlock({
  type: 'zeromq_source',
  summary: "Receive samples over ZeroMQ, as from GNU Radio's PUB Sink or PUSH Sink.",
  details: 'It needs the npm package `zeromq`. ZeroMQ marks no end: give `samples`, or stop the run with Ctrl-C.',
  params: {
    address,
    socket: choice('sub receives from PUB, and pull from PUSH, which it can slow.', ['sub', 'pull']).default('sub'),
    ...SOURCE_PARAMS,
    bind: bind.default(false),
    key,
  },
  inputs: {},
  outputs: { out: received },
  plan: ({ address, socket, bind, key, ...stream }, _inputs, context) =>
    planSource(endpointOf(address, bind, socket === 'sub', key), stream, context),
});

export const zeromqSink = defineBlock({
  type: 'zeromq_sink',
  summary: "Send samples over ZeroMQ, as to GNU Radio's SUB Source or PULL Source.",
  details:
    'It needs the npm package `zeromq`. PUSH waits for a receiver; PUB drops what a subscriber is not ready for.',
  params: {
    address,
    socket: choice('pub sends to every SUB, and push to a PULL.', ['pub', 'push']).default('pub'),
    ...SINK_PARAMS,
    bind: bind.default(true),
    key,
    wait: flag('Make PUB wait for its first subscriber, and then keep to the pace of the slowest.').default(false),
  },
  inputs: { in: anyType },
  outputs: {},
  plan: ({ address, socket, format, bind, key, wait }, { in: input }, context) =>
    planSink(endpointOf(address, bind, socket === 'pub', key, wait), format, input, context),
});
