// Datagrams as GNU Radio's network blocks make them: an optional 64-bit little-endian sequence number, which counts
// from 1, and then bytes of the stream. An empty datagram ends the stream.
import { createSocket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { isIPv6 } from 'node:net';
import { type Readable, Writable } from 'node:stream';
import type { Endpoint, SocketReception } from '../../../core/host.js';
import { LossyQueue } from './lossy-queue.js';

type Udp = Extract<Endpoint, { protocol: 'UDP' }>;

const HEADER_BYTES = 8;
/** Asked of the system, which may give less. */
const RECEIVE_BUFFER = 8 * 2 ** 20;
/** A number further than this from the one that is due starts a new count. */
const [MOST_LATE, MOST_MISSING] = [1024, 2 ** 24];
/** The end is sent more than once, since any datagram may be lost. */
const END_DATAGRAMS = 3;

const socketFor = (host: string) => createSocket(isIPv6(host) ? 'udp6' : 'udp4');

export function udpReadable({ host, port, numbered }: Udp, reception: SocketReception): Readable {
  const queue = new LossyQueue(reception);
  const socket = socketFor(host);
  let due: number | undefined;
  let size = 0;
  let hasJumped = false;

  function addNumbered(datagram: Buffer): void {
    if (datagram.length < HEADER_BYTES) return;
    const number = Number(datagram.readBigUInt64LE());
    const missing = number - (due ?? number);
    const hasRestarted = number <= 1 && missing < -2;
    if (missing > MOST_MISSING || missing < -MOST_LATE || !Number.isSafeInteger(number)) {
      if (!hasJumped) reception.warn('the sequence numbers jump: the sender has restarted, or sends no such header');
      hasJumped = true;
    } else if (missing < 0 && !hasRestarted) {
      return;
    }
    // All datagrams but the last are of one size.
    size = Math.max(size, datagram.length - HEADER_BYTES);
    if (missing > 0 && missing <= MOST_MISSING) queue.gap(missing * size);
    due = number + 1;
    queue.add(datagram.subarray(HEADER_BYTES));
  }

  socket.on('error', (error) => queue.destroy(error));
  socket.on('message', (datagram) => {
    if (datagram.length === 0) {
      socket.removeAllListeners('message');
      queue.finish();
    } else if (numbered) addNumbered(datagram);
    else queue.add(datagram);
  });
  socket.bind(port, host, () => {
    // Where Linux gives less, macOS refuses.
    for (let bytes = RECEIVE_BUFFER; bytes > socket.getRecvBufferSize(); bytes /= 2) {
      try {
        return socket.setRecvBufferSize(bytes);
      } catch {}
    }
  });
  return queue.on('close', () => socket.close());
}

/** The socket is not connected, so that the receiver may come and go. */
export function udpWritable({ host, port, numbered, payloadSize = 1472, sendEnd }: Udp): Writable {
  const socket = socketFor(host);
  const size = payloadSize - (numbered ? HEADER_BYTES : 0);
  let address = host;
  let held: Buffer = Buffer.alloc(0);
  let number = 0n;

  function datagramOf(bytes: Buffer): Buffer[] {
    if (!numbered || bytes.length === 0) return [bytes];
    const header = Buffer.alloc(HEADER_BYTES);
    header.writeBigUInt64LE(++number);
    return [header, bytes];
  }

  function send(payloads: Buffer[], done: (error?: Error | null) => void): void {
    let left = payloads.length;
    let failure: Error | null = null;
    if (left === 0) done();
    for (const payload of payloads) {
      socket.send(datagramOf(payload), port, address, (error) => {
        failure ??= error;
        // A send that succeeds at once gives the event loop no turn, and Ctrl-C needs one.
        if (--left === 0) setImmediate(done, failure);
      });
    }
  }

  const stream = new Writable({
    construct(done) {
      lookup(host, { family: isIPv6(host) ? 6 : 4 }).then((found) => {
        address = found.address;
        done();
      }, done);
    },
    write(bytes, _encoding, done) {
      const all = Buffer.concat([held, bytes]);
      const count = Math.floor(all.length / size);
      held = all.subarray(count * size);
      send(
        Array.from({ length: count }, (_, n) => all.subarray(n * size, (n + 1) * size)),
        done,
      );
    },
    final(done) {
      const ends = Array.from({ length: sendEnd ? END_DATAGRAMS : 0 }, () => Buffer.alloc(0));
      send(held.length > 0 ? [held, ...ends] : ends, done);
    },
  });
  socket.on('error', (error) => stream.destroy(error));
  return stream.on('close', () => socket.close());
}
