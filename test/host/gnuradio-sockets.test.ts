// GNU Radio's own blocks are the other end of each link.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import {
  collect,
  fileSource,
  run,
  tcpSink,
  tcpSource,
  udpSink,
  udpSource,
  zeromqSink,
  zeromqSource,
} from '../../index.js';
import { noise } from '../support/block-jig.js';
import { folderWith, judge, ROOT } from '../support/command.js';
import { bytesOf, freePort, LOOPBACK, watchedRun } from '../support/sockets.js';

const PYTHON = '/usr/bin/python3';
const sampleRate = 48_000;
const urlOf = (port) => `tcp://${LOOPBACK}:${port}`;

/** Whole datagrams, and so few that the system's buffer holds them all however late they are read. */
const UDP_SAMPLES = { none: 40 * 184, sequence: 40 * 183 };
const SAMPLES = 100_003;

function linkOf(context, samples) {
  const found = judge(context, PYTHON, ['-c', 'import importlib.util as u; print(u.find_spec("gnuradio"))']);
  context.skip(found.startsWith('None'), 'GNU Radio is not installed');
  const sent = bytesOf(noise(samples));
  expect(sent.length).toBe(8 * samples);
  const folder = folderWith({ 'sent.cf32': sent });
  return {
    sent,
    source: () => fileSource({ path: join(folder, 'sent.cf32'), sampleRate }),
    saved: () => readFileSync(join(folder, 'saved.cf32')),
    start(block, port) {
      const path = join(folder, block.includes('sink') ? 'sent.cf32' : 'saved.cf32');
      const script = join(ROOT, 'test/support/gnuradio-link.py');
      const child = spawn(PYTHON, [script, block, port, path, samples], { stdio: ['pipe', 'pipe', 'inherit'] });
      onTestFinished(() => child.kill('SIGKILL'));
      const ready = new Promise((resolve) =>
        createInterface(child.stdout).on('line', (line) => line === 'ready' && resolve()),
      );
      return { ready, exit: once(child, 'exit') };
    },
  };
}

const UDP = [
  ['none', ''],
  ['sequence', '_numbered'],
];

test.for(UDP)(
  'samples come unchanged over UDP with header %s, and end with the sender',
  async ([header, kind], context) => {
    const [link, port] = [linkOf(context, UDP_SAMPLES[header]), await freePort('udp')];
    const { opened, warnings, options } = watchedRun();
    const received = collect(udpSource({ port, sampleRate, header }), options);
    await opened;
    link.start(`udp_sink${kind}`, port);
    expect(bytesOf((await received).data).equals(link.sent)).toBe(true);
    expect(warnings.join()).not.toMatch(/lost|jump/);
  },
);

test.for(UDP)('samples go unchanged over UDP with header %s', async ([header, kind], context) => {
  const [link, port] = [linkOf(context, UDP_SAMPLES[header]), await freePort('udp')];
  const { ready, exit } = link.start(`udp_source${kind}`, port);
  await ready;
  await run(link.source().pipe(udpSink({ port, header })));
  await exit;
  expect(link.saved().equals(link.sent)).toBe(true);
});

test.for([
  ['tcp_sink', (port) => tcpSource({ port, sampleRate, samples: SAMPLES })],
  ['push_sink', (port) => zeromqSource({ address: urlOf(port), socket: 'pull', sampleRate, samples: SAMPLES })],
])('samples come unchanged from its %s', async ([block, source], context) => {
  const [link, port] = [linkOf(context, SAMPLES), await freePort()];
  const { opened, options } = watchedRun();
  const received = collect(source(port), options);
  await opened;
  link.start(block, port);
  expect(bytesOf((await received).data).equals(link.sent)).toBe(true);
});

test.for([['pub_sink'], ['pub_sink_keyed', 'iq']])(
  'samples come unchanged from its %s',
  async ([block, key], context) => {
    const [link, port] = [linkOf(context, 20_000), await freePort()];
    link.start(block, port);
    const { data } = await collect(zeromqSource({ address: urlOf(port), key, sampleRate, samples: 20_000 }), {
      warn() {},
    });
    expect(data.length).toBe(40_000);
    expect(Buffer.concat([link.sent, link.sent]).includes(bytesOf(data))).toBe(true);
  },
);

test.for([
  ['tcp_source', (port) => tcpSink({ port, listen: true })],
  ['pull_source', (port) => zeromqSink({ address: urlOf(port), socket: 'push' })],
  ['sub_source', (port) => zeromqSink({ address: urlOf(port), wait: true })],
  ['sub_source_keyed', (port) => zeromqSink({ address: urlOf(port), wait: true, key: 'iq' })],
])('samples go unchanged to its %s', async ([block, sink], context) => {
  const [link, port] = [linkOf(context, SAMPLES), await freePort()];
  const { opened, options } = watchedRun();
  await Promise.all([run(link.source().pipe(sink(port)), options), opened.then(() => link.start(block, port).exit)]);
  expect(link.saved().equals(link.sent)).toBe(true);
});

test('tags in a ZeroMQ stream are not taken for samples', async (context) => {
  const [link, port] = [linkOf(context, 1000), await freePort()];
  link.start('push_sink_tagged', port);
  const source = zeromqSource({ address: urlOf(port), socket: 'pull', sampleRate });
  await expect(collect(source, { warn() {} })).rejects.toThrow(/"Pass Tags"/);
});
