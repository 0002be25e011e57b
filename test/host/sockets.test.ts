import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { connect } from '../../core/plan/node.js';
import { planGraph } from '../../core/plan/plan.js';
import { LossyQueue } from '../../host/node/live/lossy-queue.js';
import {
  collect,
  fileSink,
  fromSamples,
  nodeHost,
  nullSink,
  run,
  tcpSink,
  tcpSource,
  udpSink,
  udpSource,
  zeromqSink,
  zeromqSource,
} from '../../index.js';
import { noise } from '../support/block-jig.js';
import { bytesOf, freePort, LOOPBACK, watchedRun } from '../support/sockets.js';

const sampleRate = 48_000;
const quiet = { warn() {} };
const urlOf = (port) => `tcp://${LOOPBACK}:${port}`;
const samplesOf = (data, type = 'complex') => fromSamples(data, { sampleRate, type });
const ramp = (length) => Float32Array.from({ length }, (_, n) => n);

async function serve(onConnection) {
  const server = createServer(onConnection).listen(0, LOOPBACK);
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return server.address().port;
}

/** What a source makes of these datagrams and an empty one. */
async function receive(datagrams, params) {
  const [port, { opened, warnings, options }] = [await freePort('udp'), watchedRun()];
  const received = collect(udpSource({ port, sampleRate, ...params }), options);
  await opened;
  const socket = createSocket('udp4').bind(0, LOOPBACK);
  await once(socket, 'listening');
  for (const datagram of [...datagrams, Buffer.alloc(0)])
    await new Promise((sent) => socket.send(datagram, port, LOOPBACK, sent));
  socket.close();
  return { values: [...(await received).data], warnings: warnings.join('\n') };
}

/** Datagram `number` holds the next three values of a ramp, which are a sample and a half. */
const numbered = (number) =>
  Buffer.concat([bytesOf(BigUint64Array.of(BigInt(number))), bytesOf(ramp(3 * number).slice(-3))]);

test('a sample may span datagrams, and bytes after the last are told of', async () => {
  const bytes = bytesOf(ramp(7));
  const { values, warnings } = await receive([bytes.subarray(0, 3), bytes.subarray(3, 13), bytes.subarray(13)]);
  expect(values).toEqual([0, 1, 2, 3, 4, 5]);
  expect(warnings).toMatch(/left out 4 bytes/);
});

test('lost datagrams are counted, late ones are dropped, and I and Q keep their places', async () => {
  const { values, warnings } = await receive([1, 3, 2, 4, 4, 6].map(numbered), { header: 'sequence' });
  expect(values).toEqual([0, 1, 6, 7, 8, 9, 10, 11, 16, 17]);
  expect(warnings).toMatch(/lost 4 samples on the way/);
});

test('a sender that starts again is followed', async () => {
  const { values } = await receive([7, 8, 1, 2].map(numbered), { header: 'sequence', format: 'f32' });
  expect(values).toEqual([18, 19, 20, 21, 22, 23, 0, 1, 2, 3, 4, 5]);
});

test('whatever is lost, only whole frames come, and the rest are counted', async () => {
  const pieces = fc.array(fc.record({ size: fc.integer({ min: 1, max: 12 }), isLost: fc.boolean() }), {
    maxLength: 20,
  });
  const property = fc.asyncProperty(fc.integer({ min: 1, max: 16 }), pieces, async (frameBytes, pieces) => {
    let [at, lost] = [0, 0];
    const damaged = new Set();
    const queue = new LossyQueue({ frameBytes, lost: (frames) => (lost += frames) });
    for (const { size, isLost } of pieces) {
      const bytes = Uint8Array.from({ length: size }, () => at++);
      if (isLost) for (const byte of bytes) damaged.add(Math.floor(byte / frameBytes));
      if (isLost) queue.gap(size);
      else queue.add(bytes);
    }
    queue.finish();
    const kept = [...ramp(at)].filter((byte) => !damaged.has(Math.floor(byte / frameBytes)));
    expect([...Buffer.concat(await queue.toArray())]).toEqual(kept);
    expect(lost).toBe(damaged.size);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a queue that nothing reads stops growing, and counts what it drops', async () => {
  const lost = vi.fn();
  const queue = new LossyQueue({ frameBytes: 8, lost });
  for (let n = 0; n < 10; n++) await setImmediate(queue.add(new Uint8Array(2 ** 22)));
  expect(queue.readableLength).toBe(2 ** 25);
  expect(lost.mock.calls).toEqual(Array(2).fill([2 ** 19, 'overflow']));
});

test.each([
  ['UDP', (port, stream) => [udpSource({ port, ...stream }), udpSink({ port, format: 's16', payloadSize: 1001 })]],
  ['TCP', (port, stream) => [tcpSource({ port, ...stream }), tcpSink({ port, format: 's16' })]],
  [
    'ZeroMQ',
    (port, stream) => [
      zeromqSource({ address: urlOf(port), socket: 'pull', bind: true, samples: 5000, ...stream }),
      zeromqSink({ address: urlOf(port), socket: 'push', bind: false, format: 's16' }),
    ],
  ],
])('three channels of integers cross %s', async (protocol, ends) => {
  const channels = [1, -2, 3].map((step) => ramp(5000).map((n) => (n * step + 1) / 32_768));
  const [source, sink] = ends(await freePort(protocol.toLowerCase()), { sampleRate, format: 's16', channels: 3 });
  const { opened, options } = watchedRun();
  const sent = opened.then(() => run(samplesOf(channels, 'real').pipe(sink), quiet));
  const [received] = await Promise.all([collect(source, options), sent]);
  expect([0, 1, 2].map((c) => received.channel(c))).toEqual(channels);
});

test('a TCP receiver that does not read holds the run, which can still be interrupted', async () => {
  const stop = new AbortController();
  const port = await serve((socket) => socket.on('error', () => {}).once('readable', () => stop.abort()));
  const outcome = await run(samplesOf(new Float32Array(2 ** 24)).pipe(tcpSink({ port })), {
    ...quiet,
    signal: stop.signal,
  });
  expect(outcome.status).toBe('interrupted');
});

test.each([
  ['udp_source', (port) => udpSource({ port, sampleRate }).pipe(nullSink())],
  ['tcp_source', (port) => tcpSource({ port, sampleRate }).pipe(nullSink())],
  ['tcp_sink', (port) => samplesOf(noise(9)).pipe(tcpSink({ port, listen: true }))],
  ['zeromq_source', (port) => zeromqSource({ address: urlOf(port), sampleRate, bind: true }).pipe(nullSink())],
  ['zeromq_sink', (port) => samplesOf(noise(9)).pipe(zeromqSink({ address: urlOf(port), socket: 'push' }))],
])('%s names a port that is in use, and can be interrupted while it waits', async (type, graphOn) => {
  const protocol = type.slice(0, 3);
  const port = await freePort(protocol);
  const holder = protocol === 'udp' ? createSocket('udp4').bind(port, LOOPBACK) : createServer().listen(port, LOOPBACK);
  await once(holder, 'listening');
  await expect(run(graphOn(port), quiet)).rejects.toThrow(new RegExp(`127.0.0.1 port ${port} .*: the port is in use`));
  await new Promise((closed) => holder.close(closed));
  expect((await run(graphOn(port), { ...quiet, signal: AbortSignal.timeout(50) })).status).toBe('interrupted');
});

test('a refused connection, and a receiver that leaves, fail the run', async () => {
  const port = await freePort();
  await expect(collect(tcpSource({ port, sampleRate, listen: false }))).rejects.toThrow(/nothing is listening there/);
  await expect(run(samplesOf(noise(9)).pipe(tcpSink({ port })))).rejects.toThrow(/nothing is listening there/);
  const leaving = await serve((socket) => socket.once('data', () => socket.destroy()));
  const long = samplesOf(new Float32Array(2 ** 24));
  await expect(run(long.pipe(tcpSink({ port: leaving })), quiet)).rejects.toThrow(/the connection was dropped/);
});

test('planning opens no socket, and a run listens on the loopback address', async () => {
  const receive = vi.fn(() => ({ read: () => 0, close() {} }));
  const host = { ...nodeHost, network: { receive } };
  for (const source of [udpSource, tcpSource]) {
    planGraph([connect('in', source.with({ port: 7355, sampleRate }))], { host, ...quiet });
    expect(receive).not.toHaveBeenCalled();
    await run(source({ port: 7355, sampleRate }).pipe(nullSink()), { host });
    expect(receive.mock.lastCall[0]).toMatchObject({ host: LOOPBACK, listen: true });
    receive.mockClear();
  }
});

test.each([
  [() => udpSource.with({ port: 1, host: '', sampleRate }), /not the name or address of a host/],
  [() => zeromqSource.with({ address: 'ipc:///tmp/iq', sampleRate }), /not a TCP address/],
  [() => zeromqSource.with({ address: 'tcp://*:5555', sampleRate }), /not a TCP address to connect to/],
  [() => zeromqSource.with({ address: urlOf(65_536), sampleRate }), /not a TCP address/],
  [() => zeromqSource.with({ address: urlOf(1), socket: 'pull', key: 'iq', sampleRate }), /only PUB and SUB/],
])('a bad address or key is refused when planning: %#', (use, message) => {
  expect(() => planGraph([connect('in', use())], quiet)).toThrow(message);
});

test('a URL as a path leads to these blocks', () => {
  const hint = expect.stringContaining('udp_sink');
  expect(() => fileSink({ path: 'udp://127.0.0.1:7355' })).toThrow(expect.objectContaining({ hint }));
});
