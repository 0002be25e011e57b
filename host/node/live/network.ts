import { connect } from 'node:net';
import { messageOf, PhasebankError } from '../../../core/errors.js';
import type { Network } from '../../../core/host.js';
import { codeOf } from '../system-errors.js';
import { StreamBytes } from './stream-bytes.js';
import { StreamSink } from './stream-sink.js';
import { tcpSocket } from './tcp.js';
import { udpReadable, udpWritable } from './udp.js';
import { zeromqReadable, zeromqWritable } from './zeromq.js';

const CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'nothing is listening there',
  ECONNRESET: 'the connection was dropped',
  EPIPE: 'the connection was dropped',
  ENOTFOUND: 'there is no such host',
  EHOSTUNREACH: 'the host cannot be reached',
  ENETUNREACH: 'the network cannot be reached',
  EADDRINUSE: 'the port is in use',
  EADDRNOTAVAIL: 'that is not an address of this machine',
  EACCES: 'permission is denied',
  ETIMEDOUT: 'there was no answer',
};

const explain = (cause: Error) => new PhasebankError(CAUSES[codeOf(cause) ?? ''] ?? messageOf(cause), { cause });

export const nodeNetwork: Network = {
  connect({ host, port, silenceSeconds }, reception) {
    const timeout = 1000 * silenceSeconds;
    const socket = connect({ host, port, timeout });
    socket.on('timeout', () => {
      // While a slow reader holds the socket back, the silence is ours.
      if (socket.isPaused()) socket.setTimeout(timeout);
      else socket.destroy(new Error(`nothing came for ${silenceSeconds} s`));
    });
    const write = (bytes: Uint8Array) => void (socket.writable && socket.write(bytes));
    return Object.assign(new StreamBytes(socket, reception, explain), { write });
  },

  receive(endpoint, reception) {
    const stream =
      endpoint.protocol === 'TCP'
        ? tcpSocket(endpoint)
        : endpoint.protocol === 'UDP'
          ? udpReadable(endpoint, reception)
          : zeromqReadable(endpoint, reception);
    return new StreamBytes(stream, reception, explain);
  },

  send(endpoint, frameBytes, { wake, fail }) {
    // What a TCP peer says is dropped: left unread, it would turn the close into a reset.
    const stream =
      endpoint.protocol === 'TCP'
        ? tcpSocket(endpoint).resume()
        : endpoint.protocol === 'UDP'
          ? udpWritable(endpoint)
          : zeromqWritable(endpoint, frameBytes);
    return new StreamSink(
      stream.on('error', (error: Error) => fail(explain(error))),
      wake,
    );
  },
};
