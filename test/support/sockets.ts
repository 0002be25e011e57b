import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';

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
