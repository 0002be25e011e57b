import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import {
  collect,
  fileSink,
  fileSource,
  fir,
  fromSamples,
  memoryHost,
  nullSink,
  rtlTcp,
  run,
  runWith,
  throttle,
} from '../../browser.js';
import { posixPaths } from '../../core/platform/posix-paths.js';
import { RAW_FORMATS } from '../../formats/raw.js';
import { WRITTEN_FORMATS } from '../../formats/table.js';
import { nodeHost } from '../../host/node/index.js';
import { bytesOf, ramp, scratchFolder } from '../formats/scratch.js';

const { at, list, read } = scratchFolder();
const sampleRate = 48_000;
const signal = (type = 'complex') => fromSamples(ramp(40_000), { sampleRate, type });
const samplesOn = async (host, params) => (await collect(fileSource(params).pipe(runWith({ host })))).data;
const failureOf = (sink, host) => run(sink, { host }).catch((error) => error);

afterEach(() => vi.unstubAllGlobals());

describe('the same files on both hosts', () => {
  test.each([...WRITTEN_FORMATS, 'sigmf-data'])('%s is written and read alike', async (extension) => {
    const name = `x.${extension}`;
    const source = signal(RAW_FORMATS[extension]?.type);
    const host = memoryHost();
    await Promise.all([
      run(source.pipe(fileSink({ path: `out/${name}` })), { host, warn() {} }),
      run(source.pipe(fileSink({ path: at(name) })), { host: nodeHost, warn() {} }),
    ]);
    expect(host.list('out')).toEqual(list());
    for (const file of list()) expect(read(file).equals(host.readBytes(`out/${file}`))).toBe(true);

    const dropped = memoryHost(Object.fromEntries(list().map((file) => [file, read(file)])));
    const onDisk = await samplesOn(nodeHost, { path: at(name), sampleRate, start: 7 });
    const inMemory = await samplesOn(dropped, { path: name, sampleRate, start: 7 });
    expect(onDisk.length).toBeGreaterThan(39_000);
    expect(bytesOf(inMemory).equals(bytesOf(onDisk))).toBe(true);
  });

  test('a tap file is read from the host of each run', async () => {
    const filtered = fromSamples(Float32Array.of(1, 0), { sampleRate }).pipe(fir({ taps: { file: 'taps.txt' } }));
    const gainOn = async (taps) =>
      (await collect(filtered.pipe(runWith({ host: memoryHost({ 'taps.txt': taps }) })))).data[0];
    expect(await Promise.all(['2', '3'].map(gainOn))).toEqual([2, 3]);
  });

  test('the shipped flowgraphs are the same', () => {
    const host = memoryHost();
    const [inMemory, onDisk] = [host, nodeHost].map((each) => each.list(each.shippedFlowgraphs(), { recursive: true }));
    expect(inMemory).toEqual(onDisk);
    const text = host.readText(host.join(host.shippedFlowgraphs(), 'receivers/polyphase.yaml'), 1e6);
    expect(text).toBe(readFileSync('flowgraphs/receivers/polyphase.yaml', 'utf8'));
  });
});

describe('files in memory', () => {
  test('a Blob is read a piece at a time where FileReaderSync exists', async () => {
    const size = 2 ** 40;
    const blob = Object.create(Blob.prototype, {
      size: { value: size },
      slice: { value: (from, to) => Uint8Array.from({ length: to - from }, (_, i) => (from + i) % 100) },
    });
    expect(() => memoryHost({ 'x.cs8': blob })).toThrow('only in a Web Worker');
    vi.stubGlobal(
      'FileReaderSync',
      class {
        readAsArrayBuffer = (piece) => piece.buffer;
      },
    );
    const last = await samplesOn(memoryHost({ 'x.cs8': blob }), { path: 'x.cs8', sampleRate, start: size / 2 - 1 });
    expect([...last]).toEqual([size - 2, size - 1].map((position) => (position % 100) / 128));
  });

  test('an interrupted run leaves an earlier file as it was', async () => {
    const host = memoryHost({ 'y.cf32': 'earlier' });
    const abort = new AbortController();
    const sink = fromSamples(ramp(40_000), { sampleRate: 1000 }).pipe(throttle(), fileSink({ path: 'y.cf32' }));
    await run(sink, { host, signal: abort.signal, onProgress: ({ samples }) => samples > 0 && abort.abort() });
    expect(host.readText('y.cf32', 100)).toBe('earlier');
    const kept = host.readBytes('y.partial.cf32');
    expect(kept.length).toBeGreaterThan(0);
    expect(bytesOf(ramp(kept.length / 4)).equals(kept)).toBe(true);
  });

  test('folders are made, listed and removed', () => {
    const host = memoryHost({ 'a/b/c.txt': 'c', 'a/d.txt': 'd' });
    expect(host.list('a')).toEqual(['b', 'd.txt']);
    expect(host.list('a', { recursive: true })).toEqual(['b', 'b/c.txt', 'd.txt']);
    expect(() => host.writeFile('a/d.txt/e', '')).toThrow('a part of its path is a file');
    host.remove('a/b');
    expect(host.list('a', { recursive: true })).toEqual(['d.txt']);
  });

  test.each([
    ['there is no such file', () => fileSource({ path: 'y.cf32', sampleRate }).pipe(nullSink())],
    ['it is a folder', () => signal().pipe(fileSink({ path: 'a', format: 'cf32' }))],
    ['is also an input', () => fileSource({ path: 'a/x.cf32', sampleRate }).pipe(fileSink({ path: '/a/../a/x.cf32' }))],
    ['no pipes or standard streams', () => fileSource({ path: '-', format: 'cu8', sampleRate }).pipe(nullSink())],
    ['no pipes or standard streams', () => signal().pipe(fileSink({ path: '-' }))],
    [
      'no network sockets',
      () => rtlTcp({ host: 'radio.invalid', centerFrequency: 1e8, sampleRate: 1e6 }).pipe(nullSink()),
    ],
  ])('refusal %#: %s', async (cause, sink) => {
    expect((await failureOf(sink(), memoryHost({ 'a/x.cf32': new Uint8Array(8) }))).message).toContain(cause);
  });
});

test("paths are worked out as Node's are", () => {
  const part = fc.constantFrom('a', 'b.c', '..', '.');
  const path = fc
    .tuple(fc.constantFrom('', '/'), fc.array(part, { minLength: 1, maxLength: 4 }))
    .map(([root, parts]) => root + parts.join('/'));
  fc.assert(
    fc.property(path, path, (a, b) => {
      for (const name of ['dirname', 'basename']) expect(posixPaths[name](a)).toBe(posix[name](a));
      expect(posixPaths.join(a, b)).toBe(posix.join(a, b));
      expect(posixPaths.resolve(a, b)).toBe(posix.resolve('/', a, b));
      expect(posixPaths.relative(a, b)).toBe(posix.relative(posix.resolve('/', a), posix.resolve('/', b)));
    }),
    { seed: 1 },
  );
});

test("SHA-256 agrees with Node's at every length of padding", () => {
  const { sha256 } = memoryHost();
  for (let length = 0; length < 140; length++) {
    const bytes = bytesOf(ramp(40)).subarray(0, length);
    for (const encoding of ['hex', 'base64']) {
      expect(sha256(['é', bytes], encoding)).toBe(createHash('sha256').update('é').update(bytes).digest(encoding));
    }
  }
});
