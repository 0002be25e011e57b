import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { nodeHost } from '../../index.js';

export const LOOPBACK = '127.0.0.1';

/** A port of the loopback address that the system found free. */
export async function freePort(protocol = 'tcp') {
  const socket = protocol === 'udp' ? createSocket('udp4').bind(0, LOOPBACK) : createServer().listen(0, LOOPBACK);
  await once(socket, 'listening');
  const { port } = socket.address();
  await new Promise((closed) => socket.close(closed));
  return port;
}

export const bytesOf = ({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength);

/** Options for a run, and a promise that its socket is open. On a numeric address, that takes no turn of the event loop. */
export function watchedRun() {
  const [warnings, network] = [[], {}];
  const opened = new Promise((resolve) => {
    for (const way of ['receive', 'send']) {
      network[way] = (...args) => {
        setImmediate(resolve);
        return nodeHost.network[way](...args);
      };
    }
  });
  return { opened, warnings, options: { host: { ...nodeHost, network }, warn: (text) => warnings.push(text) } };
}
