// Messages as GNU Radio's ZeroMQ blocks make them: whole samples, behind a part that holds the key if there is one.
import { lookup } from 'node:dns/promises';
import { createRequire } from 'node:module';
import { isIPv6 } from 'node:net';
import { PassThrough, type Readable, Writable } from 'node:stream';
import { setImmediate, setTimeout } from 'node:timers/promises';
import type * as ZeroMq from 'zeromq';
import { PhasebankError } from '../../../core/errors.js';
import type { Endpoint, SocketReception } from '../../../core/host.js';
import { codeOf } from '../system-errors.js';
import { LossyQueue } from './lossy-queue.js';

type Link = Extract<Endpoint, { protocol: 'ZeroMQ' }>;

const MESSAGE_BYTES = 32_768;
/** Messages that ZeroMQ may hold for a peer: few if the run can wait, and more if the rest would be dropped. */
const HIGH_WATER = { waiting: 8, dropping: 1024 };
/** How long the last messages of a complete run may take to leave. */
const LINGER_MILLISECONDS = { waiting: 30_000, dropping: 1000 };
const RETRY_MILLISECONDS = 2;
/** With "Pass Tags", GNU Radio starts each message with a magic number and a version. */
const TAG_HEADER = Buffer.of(0xf0, 0x5f, 0x01);

function load(): typeof ZeroMq {
  try {
    return createRequire(import.meta.url)('zeromq');
  } catch (cause) {
    const fault = codeOf(cause) === 'MODULE_NOT_FOUND' ? 'is not installed' : 'does not load';
    throw new PhasebankError(`ZeroMQ needs the package "zeromq", which ${fault}`, {
      hint: 'Run "npm install zeromq" where phasebank is installed; add -g if that is global.',
      cause,
    });
  }
}

/** ZeroMQ binds to no host name, and would try for ever to connect to one that does not exist. */
async function attach(socket: ZeroMq.Socket, { host, port, listen }: Link): Promise<void> {
  const ipv6 = isIPv6(host);
  const { address } = await lookup(host, { family: ipv6 ? 6 : 4 });
  socket.ipv6 = ipv6;
  const url = `tcp://${ipv6 ? `[${address}]` : address}:${port}`;
  if (listen) await socket.bind(url);
  else socket.connect(url);
}

export function zeromqReadable(link: Link, reception: SocketReception): Readable {
  const { Pull, Subscriber } = load();
  const isLossy = link.pattern === 'pub_sub';
  const options = { linger: 0, receiveHighWaterMark: isLossy ? HIGH_WATER.dropping : HIGH_WATER.waiting };
  const socket = isLossy ? new Subscriber(options) : new Pull(options);
  if (socket instanceof Subscriber) socket.subscribe(link.key ?? '');
  const stream = isLossy ? new LossyQueue(reception) : new PassThrough();

  async function receive(): Promise<void> {
    await attach(socket, link);
    let isFirst = true;
    for await (const parts of socket) {
      const message = parts[parts.length - 1];
      // The header is 19 bytes long, and ends with a 64-bit count of tags.
      if (
        isFirst &&
        message.length >= 19 &&
        TAG_HEADER.equals(message.subarray(0, 3)) &&
        message.readUInt32LE(15) === 0
      ) {
        throw new Error('the sender puts tags before the samples; set its "Pass Tags" to No');
      }
      isFirst = false;
      if (stream instanceof LossyQueue) stream.add(message);
      else await new Promise((written) => stream.write(message, written));
    }
  }

  receive().catch((error) => stream.destroy(error));
  return stream.on('close', () => socket.close());
}

export function zeromqWritable(link: Link, frameBytes: number): Writable {
  const { Publisher, Push, XPublisher } = load();
  const { pattern, key, wait } = link;
  const waiting = { sendHighWaterMark: HIGH_WATER.waiting };
  // Only XPUB tells of its subscribers.
  const socket =
    pattern === 'push_pull'
      ? new Push(waiting)
      : wait
        ? new XPublisher({ ...waiting, noDrop: true })
        : new Publisher({ sendHighWaterMark: HIGH_WATER.dropping });
  const size = frameBytes * Math.max(1, Math.floor(MESSAGE_BYTES / frameBytes));
  let subscribed: Promise<unknown> | undefined;

  async function send(bytes: Buffer): Promise<void> {
    if (socket instanceof XPublisher) subscribed ??= socket.receive();
    await subscribed;
    for (let at = 0; at < bytes.length; ) {
      const message = bytes.subarray(at, at + size);
      try {
        await socket.send(key ? [key, message] : message);
        at += size;
      } catch (error) {
        // A full XPUB refuses, where PUSH waits.
        if (codeOf(error) !== 'EAGAIN') throw error;
        await setTimeout(RETRY_MILLISECONDS);
      }
    }
    // A send that succeeds at once gives the event loop no turn, and Ctrl-C needs one.
    await setImmediate();
  }

  return new Writable({
    construct: (done) => void attach(socket, link).then(() => done(), done),
    write: (bytes, _encoding, done) => void send(bytes).then(() => done(), done),
    destroy(error, done) {
      socket.linger = this.writableFinished
        ? LINGER_MILLISECONDS[socket instanceof Publisher ? 'dropping' : 'waiting']
        : 0;
      socket.close();
      done(error);
    },
  });
}
