import { expect, test } from 'vitest';
import {
  bitSource,
  collect,
  delay,
  fromSamples,
  mapper,
  matchedFilter,
  pulseShaper,
  slicer,
  symbolSampler,
} from '../../../index.js';
import { channelsOf, testBlock, tone } from '../../support/block-jig.js';

const bitsOf = (text) => Float32Array.from(text.replaceAll(' ', ''), Number);

test('bits are seeded, even, different on each channel and the same in any chunks', async () => {
  const draw = async (seed, chunk) =>
    channelsOf(await collect(bitSource({ bitRate: 1, bits: 10_000, channels: 2, seed }), { chunk }));
  const [a, b] = await draw(1, 4096);
  expect(await draw(1, 7)).toEqual([a, b]);
  expect(new Set(a)).toEqual(new Set([0, 1]));
  const [other] = await draw(2, 4096);
  for (const against of [b, other, a.map(() => 0)]) {
    expect(Math.abs(a.filter((bit, n) => bit !== against[n]).length - 5000)).toBeLessThan(200);
  }
});

test.each([
  ['bpsk', '0 1', [-1, 0, 1, 0], 1],
  ['qpsk', '00 01 10', [-1, -1, -1, 1, 1, -1], 2],
  ['qam16', '0001 1110 1', [-3, -1, 1, 3, 3, -3], 10],
  ['qam64', '000001 011010 110111 101100', [-7, -5, -3, -1, 1, 3, 5, 7], 42],
])('%s maps %s by the Gray code', async (constellation, bits, levels, power) => {
  const expected = [levels.map((level) => level / Math.sqrt(power))];
  await testBlock(mapper({ constellation }), { input: bitsOf(bits), type: 'bits', expected });
});

test.each([
  ['bpsk', 1, 2, 0],
  ['qpsk', 2, 3, 1],
  ['qam16', 4, 4, 7],
  ['qam64', 6, 5, 2],
])('a %s link gives its bits back, as late as its stream says', async (constellation, size, samplesPerSymbol, late) => {
  const source = bitSource({ bitRate: 1000 * size, bits: 600, channels: 3 });
  const link = source.pipe(
    mapper({ constellation }),
    pulseShaper({ samplesPerSymbol, flush: true }),
    delay({ samples: late }),
    matchedFilter({ symbolRate: 1000, flush: true }),
    symbolSampler({ symbolRate: 1000 }),
    slicer({ constellation }),
  );
  const received = await collect(link);
  const lag = received.spec.delay.times(received.spec.rate).toNumber();
  expect(lag).toBe(size * (16 + Math.floor(late / samplesPerSymbol)));
  expect(channelsOf(received.slice(lag, lag + 600))).toEqual(channelsOf(await collect(source)));
});

test('symbol_sampler interpolates to −100 dB at 2.37 samples per symbol, after a delay', async () => {
  const sampled = fromSamples([tone(1000, 0.41), tone(1000, -0.1)], { sampleRate: 237 }).pipe(
    delay({ samples: 3 }),
    symbolSampler({ symbolRate: 100, flush: true }),
  );
  const y = await collect(sampled);
  expect(y.spec.delay.times(100).toNumber()).toBe(1);
  expect(y.length).toBe(Math.ceil((1003 - 0.63) / 2.37));
  for (const [c, cycles] of [0.41, -0.1].entries()) {
    const expected = tone(400, cycles * 2.37);
    const errors = expected.map((value, i) => Math.abs(value - y.channel(c)[i + 2])).slice(40);
    expect(Math.max(...errors)).toBeLessThan(1e-5);
  }
  expect(channelsOf(await collect(sampled, { chunk: 1 }))).toEqual(channelsOf(y));
});

test('symbol_sampler gives no symbol that the end of the stream would spoil', async () => {
  const y = await collect(fromSamples(tone(1000, 0.3), { sampleRate: 237 }).pipe(symbolSampler({ symbolRate: 100 })));
  expect(y.length).toBe(Math.ceil((1000 - 24) / 2.37));
  const errors = tone(y.length, 0.3 * 2.37).map((value, i) => Math.abs(value - y.channel(0)[i]));
  expect(Math.max(...errors.slice(40))).toBeLessThan(1e-5);
});

test('a symbol rate that the stream cannot carry is refused', async () => {
  const source = fromSamples(tone(10, 0), { sampleRate: 100 });
  for (const block of [symbolSampler, matchedFilter]) {
    await expect(collect(source.pipe(block({ symbolRate: 200 })))).rejects.toThrow(/samples per symbol, not 0.5/);
  }
});
