import { connect } from 'node:net';
import { messageOf, PhasebankError } from '../../../core/errors.js';
import type { Network } from '../../../core/host.js';
import { codeOf } from '../system-errors.js';
import { StreamBytes } from './stream-bytes.js';

const CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'nothing is listening there',
  ECONNRESET: 'the connection was dropped',
  EPIPE: 'the connection was dropped',
  ENOTFOUND: 'there is no such host',
  EHOSTUNREACH: 'the host cannot be reached',
  ENETUNREACH: 'the network cannot be reached',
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
};
