import { Readable } from 'node:stream';
import { map } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { chunksOf, collect, fromChunks, gain, head, PhasebankError } from '../../../index.js';
import { noise } from '../../support/block-jig.js';
import { closing, counted, pause } from './support.js';

const data = noise(500);
const cut = (array, size) =>
  Array.from({ length: Math.ceil(array.length / size) }, (_, i) => array.slice(i * size, (i + 1) * size));

async function* slowly(pieces) {
  for (const piece of pieces) yield await piece;
}

describe('fromChunks', () => {
  test.each([
    ['a list', () => cut(data, 100)],
    ['pieces that end inside a sample', () => cut(data, 7)],
    ['an async generator', () => slowly(cut(data, 64))],
    ['a Node stream', () => Readable.from(cut(data, 64))],
    ['a Node stream of bytes', () => Readable.from(cut(new Uint8Array(data.buffer), 333).map(Buffer.from))],
    ['a web stream', () => Readable.toWeb(Readable.from(cut(data, 64)))],
  ])('reads %s', async (_what, make) => {
    const all = await collect(fromChunks(make(), { sampleRate: '48k', centerFrequency: 7e6 }), { chunk: 13 });
    expect([all.data, all.spec.rate.toNumber(), all.spec.frequency.toNumber()]).toEqual([data, 48_000, 7e6]);
  });

  test('makes a bundle from an array for each channel, or from interleaved ones', async () => {
    const pieces = [[Float32Array.of(1, 2), Float32Array.of(10, 20)], Float32Array.of(3, 30, 4), Float32Array.of(40)];
    const all = await collect(fromChunks(pieces, { sampleRate: 1, type: 'real', channels: 2 }));
    expect([...all.data]).toEqual([1, 2, 3, 4, 10, 20, 30, 40]);
  });

  test('pulls only what the graph takes, and then lets the source go', async () => {
    const seen = { given: 0, released: false };
    async function* forEver() {
      try {
        for (;;) yield new Float32Array(20).fill(++seen.given);
      } finally {
        seen.released = true;
      }
    }
    await collect(fromChunks(forEver(), { sampleRate: 1 }).pipe(head({ samples: 35 })));
    await pause();
    expect(seen).toEqual({ given: 4, released: true });
    const endless = fromChunks(forEver(), { sampleRate: 1 });
    await expect(collect(endless, { signal: AbortSignal.timeout(10) })).rejects.toThrow('aborted');
  });

  test.each([
    ['takes an iterable', () => data],
    ['expected a Float32Array', () => [[1, 2]]],
    ['ends in the middle of a sample', () => [Float32Array.of(1, 2, 3)]],
    ['unplugged', () => new Readable({ read: () => {} }).destroy(new Error('unplugged')).on('error', () => {})],
  ])('refuses with "%s"', async (words, make) => {
    const error = await (async () => collect(fromChunks(make(), { sampleRate: 1 })))().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(PhasebankError);
    expect(error.message).toContain(words);
  });
});

describe('for await', () => {
  test.each([
    ['a block', (signal) => signal],
    ['an operator', (signal) => signal.pipe(map((chunk) => chunk))],
    ['chunksOf', (signal) => chunksOf(signal, { backend: 'reference' })],
  ])('on %s holds the source back, and leaving the loop stops it', async (_what, iterableOf) => {
    const [tally, closed, values] = [counted(), [], []];
    for await (const { data } of iterableOf(tally.source.pipe(closing(closed), gain({ gain: 2 })))) {
      await pause(1);
      if (values.push(data[0]) === 4) break;
    }
    expect([values, tally.given, closed]).toEqual([[2, 4, 6, 8], 4, ['interrupted']]);
  });

  test('ends with the stream, and throws its error', async () => {
    const values = [];
    const read = async (signal) => {
      for await (const chunk of signal) values.push(chunk.length);
    };
    await read(counted(3).source);
    await expect(read(fromChunks([data, 'text'], { sampleRate: 1 }))).rejects.toThrow('expected a Float32Array');
    expect(values).toEqual([1, 1, 1, 500]);
  });
});
