import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { Duplex } from 'node:stream';
import type { Endpoint } from '../../../core/host.js';

/** One connection: to the address, or the first that comes to it. A peer that has nothing to say may still listen. */
export function tcpSocket({ host, port, listen }: Endpoint): Duplex {
  const options = { allowHalfOpen: true, noDelay: true, keepAlive: true, keepAliveInitialDelay: 10_000 };
  if (!listen) return connect({ host, port, ...options });

  let socket: Socket | undefined;
  const closing = new AbortController();
  const server = createServer(options);
  const connected = (work: (socket: Socket) => void) => {
    if (socket) work(socket);
    else
      once(server, 'connection', closing).then(
        ([accepted]) => work(accepted),
        () => {},
      );
  };
  const stream = new Duplex({
    read: () => void socket?.resume(),
    write: (bytes, _encoding, done) => connected((peer) => peer.write(bytes, done)),
    final: (done) => connected((peer) => peer.end(done)),
    destroy(error, done) {
      closing.abort();
      server.close();
      socket?.destroy();
      done(error);
    },
  });
  const fail = (error: Error) => stream.destroy(error);
  server.on('error', fail).once('connection', (accepted) => {
    server.close();
    socket = accepted.on('error', fail).on('end', () => stream.push(null));
    socket.on('data', (bytes) => stream.push(bytes) || accepted.pause());
  });
  server.listen({ host, port });
  return stream;
}
