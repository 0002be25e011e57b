import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { concatMap, delay, EMPTY, filter, from, lastValueFrom, map, of, toArray } from 'rxjs';
import { afterAll, expect, test } from 'vitest';
import { packetLine } from '../../../api/run/packet-line.js';
import {
  collect,
  defineBlock,
  fromSamples,
  gain,
  head,
  nullSink,
  packetSink,
  packetSource,
  port,
  run,
  runFlowgraph,
  toneSource,
} from '../../../index.js';
import { deframer, framer } from '../../support/packet-blocks.js';

const folder = mkdtempSync(join(tmpdir(), 'phasebank-'));
afterAll(() => rmSync(folder, { recursive: true }));
const at = (name) => join(folder, name);
const linesOf = (path) =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test('a file cut into packets comes whole through a framer and a deframer on a bundle', async () => {
  const bytes = Buffer.from(Array.from({ length: 203 }, (_, n) => (n * 37) % 256));
  writeFileSync(at('sent'), bytes);
  const sink = packetSink({ path: at('received'), format: 'bytes' });
  const { files } = await run(
    packetSource({ path: at('sent'), size: 10, channels: 5 }).pipe(framer(), deframer(), sink),
  );
  expect(readFileSync(at('received'))).toEqual(bytes);
  expect(files[0].packets).toBe(21);
});

test.each([1, 7, 1000])('packets leave in time order though they end in another, in chunks of %i', async (chunk) => {
  const [long, short] = [0, 1].map(() => new Float32Array(60));
  long.set([1, 0, 0, 1], 2);
  short.set([1, 1], 5);
  const bits = fromSamples([short, long], { sampleRate: 10, centerFrequency: 1000, type: 'bits' });
  await run(bits.pipe(deframer(), packetSink({ path: at('order.jsonl') })), { chunk });
  expect(linesOf(at('order.jsonl'))).toEqual([
    { time: 0.2, channel: 1, frequency: 1000, hex: '00000000' },
    { time: 0.5, channel: 0, frequency: 1000, hex: '00' },
  ]);
});

test('a generator is asked for no more than the graph takes', async () => {
  let pieces = 0;
  const endless = defineBlock({
    type: 'endless',
    summary: '',
    params: {},
    inputs: { in: port.packets },
    outputs: { out: port.bits },
    plan: (_, { in: input }) => ({
      outputs: { out: input.with({ type: 'bits' }) },
      create: () => ({
        *process() {
          for (; pieces < 1000; pieces++) yield new Float32Array(10);
        },
      }),
    }),
  });
  await run(packetSource({ text: 'a' }).pipe(endless(), head({ samples: 50 }), nullSink()));
  expect(pieces).toBeLessThan(6);
});

test('a flowgraph gives its packets as they come, in its result and in files', async () => {
  writeFileSync(at('in.jsonl'), '\uFEFF{"text":"hi","meta":{"snrDb":3}}\r\n\r\n{"hex":"00 FF","time":2}');
  writeFileSync(
    at('f.yaml'),
    'version: 1\noutputs: [out]\nblocks:\n  s: { type: packet_source, path: in.jsonl }\nconnections:\n  - s -> out\n',
  );
  const seen = [];
  const { packets } = await runFlowgraph(at('f.yaml'), { out: at('kept'), onPacket: (packet) => seen.push(packet) });
  expect(packets.map(({ bytes }) => [...bytes])).toEqual([
    [104, 105],
    [0, 255],
  ]);
  expect(seen).toEqual(packets);
  expect(linesOf(at('kept/out.jsonl'))).toEqual([
    { time: 0, channel: 0, frequency: 0, hex: '6869', meta: { snrDb: 3 } },
    { time: 2, channel: 0, frequency: 0, hex: '00ff' },
  ]);
});

test.each([
  ['{"hex":"0"}', /line 2: expected pairs of hex digits/],
  ['[1]', /line 2: expected a JSON object/],
  ['{"hex":"00","time":0}', /out of time order/],
])('the line %s fails the run, which replaces no file', async (line, message) => {
  writeFileSync(at('bad.jsonl'), `{"hex":"01","time":1}\n${line}\n`);
  writeFileSync(at('good.jsonl'), 'earlier');
  const sink = packetSource({ path: at('bad.jsonl') }).pipe(packetSink({ path: at('good.jsonl') }));
  await expect(run(sink, { chunk: 1 })).rejects.toThrow(message);
  expect(readFileSync(at('good.jsonl'), 'utf8')).toBe('earlier');
});

test('packets and samples are not taken for each other', async () => {
  await expect(run(packetSource({ text: 'a' }).pipe(gain({ gain: 2 }), nullSink()))).rejects.toThrow(
    /samples, not packets/,
  );
  const tone = toneSource({ sampleRate: 8000, frequency: 100 });
  await expect(run(tone.pipe(framer(), nullSink()))).rejects.toThrow(/takes packets, not complex samples/);
  await expect(collect(packetSource({ text: 'a' }))).rejects.toThrow(/collect takes chunks of samples/);
});

test('a printed packet is one line with no control characters', () => {
  const packet = { time: 1, channel: 0, frequency: 0, bytes: Uint8Array.of(27, 10), meta: {} };
  expect(packetLine(packet)).toBe('   1.000 s  channel 0  1b0a');
  expect(packetLine({ ...packet, meta: { text: 'A>B:\x1b[2J\n' } })).toMatch(/A>B:<0x1b>\[2J<0x0a>$/);
});

const textsOf = async (stream) =>
  (await lastValueFrom(stream.pipe(toArray()))).map(({ channel, bytes }) => `${channel} ${Buffer.from(bytes)}`);

test('operators stand between packet blocks, and the bundle keeps its channels', async () => {
  const stream = packetSource({ text: ['a', 'b', 'c', 'd'], channels: 3 }).pipe(
    filter(({ channel }) => channel !== 1),
    map((packet) => ({ ...packet, bytes: packet.bytes.map((byte) => byte - 32) })),
    concatMap((packet) => of(packet).pipe(delay(1))),
    framer(),
    deframer(),
  );
  expect(await textsOf(stream)).toEqual(['0 A', '2 C', '0 D']);
});

test('any observable of packets feeds a block, even one with none', async () => {
  const sent = from(['x', 'y']).pipe(map((text) => ({ bytes: Buffer.from(text) })));
  expect(await textsOf(sent.pipe(framer(), deframer()))).toEqual(['0 x', '0 y']);
  expect(await textsOf(EMPTY.pipe(framer(), deframer()))).toEqual([]);
  expect(
    await textsOf(
      packetSource({ text: 'a' }).pipe(
        filter(() => false),
        framer(),
        deframer(),
      ),
    ),
  ).toEqual([]);
});
