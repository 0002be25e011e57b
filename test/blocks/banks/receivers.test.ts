import fc from 'fast-check';
import { map, pipe } from 'rxjs';
import { describe, expect, test } from 'vitest';
import {
  channelizer,
  collect,
  commutator,
  fft,
  fir,
  fromSamples,
  gain,
  mixer,
  polyphaseBank,
  Rational,
  select,
  shifter,
} from '../../../index.js';
import { channelsOf, noise, testBlock, tone } from '../../support/block-jig.js';
import { sameBits, uniform } from '../../support/processor-jig.js';
import { receiverFormula } from '../../support/receiver-formula.js';

const chain = ({ paths, decimation, offset, taps, channels }, between = (x) => x) =>
  pipe(
    commutator({ ports: decimation, offset }),
    polyphaseBank({ paths, taps }),
    between,
    shifter(),
    fft({ direction: 'inverse' }),
    select({ channels }),
  );

const ARCHITECTURES = {
  channelizer,
  'the fused chain': (shape) => chain(shape),
  'the chain, block by block': (shape) => chain(shape, gain()),
  'mixer -> fir': ({ paths, decimation, offset, taps, channels }) =>
    pipe(mixer({ frequency: channels.map((k) => Rational.of(k, paths)) }), fir({ taps, decimation, offset })),
};

const signed = (paths) => Array.from({ length: paths }, (_, i) => i - Math.floor(paths / 2));

function check(architecture, { paths, decimation, offset = 0, length, frames = 11, type = 'complex', chunks }) {
  const all = signed(paths);
  const channels = paths > 16 ? [all[0], -1, 0, 5, all.at(-1)] : all;
  const shape = { paths, decimation, offset, taps: uniform(length, 7), channels };
  const input = noise(frames * decimation + 3);
  const expected = receiverFormula(input, { ...shape, width: type === 'real' ? 1 : 2 });
  return testBlock(architecture(shape), { input, expected, type, chunks });
}

describe.each(Object.entries(ARCHITECTURES))('%s', (_name, architecture) => {
  test('equals the formula for any shape and chunking', async () => {
    const shapes = fc.record({
      paths: fc.integer({ min: 1, max: 40 }),
      decimation: fc.integer({ min: 1, max: 50 }),
      offset: fc.nat(49),
      length: fc.integer({ min: 1, max: 200 }),
      type: fc.constantFrom('complex', 'real'),
      chunks: fc.array(fc.integer({ min: 1, max: 99 }), { minLength: 1, maxLength: 1 }),
    });
    const property = fc.asyncProperty(shapes, async (shape) => {
      await check(architecture, { ...shape, offset: shape.offset % shape.decimation });
    });
    await fc.assert(property, { seed: 2, numRuns: 40 });
  });

  test.each([
    [64, 48, 512],
    [1009, 700, 3000],
    [4096, 5000, 1000],
    [3000, 3000, 9001],
  ])('equals the formula at M = %i, D = %i with %i taps', async (paths, decimation, length) => {
    await check(architecture, { paths, decimation, length, offset: 17, frames: 6, chunks: [997] });
  });

  test("counts phase from the recording's start when its stream begins later", async () => {
    const shape = { paths: 8, decimation: 6, offset: 0, taps: uniform(20), channels: [-3, 1] };
    const input = noise(60);
    const whole = receiverFormula(Float32Array.of(...Array(12).fill(0), ...input), { ...shape, width: 2 });
    const later = map((chunk) => ({ ...chunk, spec: chunk.spec.with({ start: Rational.of(6) }) }));
    await testBlock(pipe(later, architecture(shape)), { input, expected: whole.map((y) => y.slice(2)), chunks: [] });
  });

  test.each([5, 61, 515])('M = 8 with %i taps', async (length) => {
    await check(architecture, { paths: 8, decimation: 8, length, frames: 90 });
  });
});

describe('channelizer', () => {
  const lowpass = (paths) => ({ design: 'kaiser', passband: 0.3 / paths, stopband: 0.7 / paths });
  const lastLevel = (y, c) => Math.hypot(...y.channel(c).slice(-2));
  const split = (input, params, description = { sampleRate: 1 }) =>
    collect(fromSamples(input, description).pipe(channelizer(params)));

  test('each channel carries its frequency, and the one at fs/2 is negative', async () => {
    const taps = { design: 'kaiser', passband: '15k', stopband: '35k' };
    const y = await split(tone(2000, -0.25), { paths: 4, taps }, { sampleRate: '200k', centerFrequency: '92M' });
    expect(y.spec.channels.map(({ frequency }) => frequency.toNumber())).toEqual([91.9e6, 91.95e6, 92e6, 92.05e6]);
    expect([0, 1, 2, 3].map((c) => Math.round(100 * lastLevel(y, c)))).toEqual([0, 100, 0, 0]);
  });

  test("a tone between channels has the prototype's response in each", async () => {
    const taps = Array.from({ length: 33 }, (_, n) => Math.sin((Math.PI * (n + 1)) / 34) ** 2 / 17);
    const response = (f) =>
      Math.hypot(...[Math.cos, Math.sin].map((part) => taps.reduce((s, h, n) => s + h * part(2 * Math.PI * f * n), 0)));
    const y = await split(tone(800, 0.3), { paths: 8, taps, channels: [2, 3] });
    expect(20 * Math.log10(lastLevel(y, 0) / response(0.05))).toBeCloseTo(0, 2);
    expect(20 * Math.log10(lastLevel(y, 1) / response(0.075))).toBeCloseTo(0, 2);
  });

  test.each([
    [8, 8],
    [8, 4],
    [64, 48],
  ])('a unit tone on a centre keeps its amplitude at M/D = %i/%i', async (paths, decimation) => {
    const y = await split(tone(4000, 3 / paths), { paths, decimation, taps: lowpass(paths), channels: 3 });
    expect(lastLevel(y, 0)).toBeCloseTo(1, 4);
  });

  test('channels come in the order asked for, and k + M names a negative k', async () => {
    const params = { paths: 8, taps: lowpass(8) };
    const [all, two] = [await split(noise(999), params), await split(noise(999), { ...params, channels: [5, 1] })];
    expect(two.spec.channels.map(({ index }) => index)).toEqual([-3, 1]);
    expect(sameBits(channelsOf(two), [channelsOf(all)[1], channelsOf(all)[5]])).toBe(true);
  });

  test('lets the filter ring out with flush, and splits each channel of a bundle', async () => {
    const shape = { paths: 3, decimation: 2, offset: 1, taps: uniform(20), channels: [-1, 1], flush: true };
    const input = [noise(50, 1), noise(50, 2)];
    const expected = input.flatMap((x) => receiverFormula(x, { ...shape, width: 2 }));
    await testBlock(channelizer(shape), { input, expected });
  });

  test.each([
    [{ channels: [8] }, /no channel 8/],
    [{ channels: [5, -3] }, /channel -3 is named twice/],
    [{ offset: 8 }, /must be less than/],
    [{ taps: { design: 'kaiser', passband: 0.2, stopband: 0.6 } }, /above half the sample rate/],
  ])('refuses %j', async (wrong, message) => {
    await expect(split(noise(9), { paths: 8, taps: [1], ...wrong })).rejects.toThrow(message);
  });
});

test('every architecture states the same rate, delay and frequencies', async () => {
  const shape = { paths: 8, decimation: 6, offset: 2, taps: [1, 2, 3, 3, 2, 1], channels: [-4, 3] };
  for (const architecture of Object.values(ARCHITECTURES)) {
    const { spec } = await collect(architecture(shape)(fromSamples(noise(9), { sampleRate: 1, centerFrequency: 10 })));
    expect([spec.rate, spec.delay, ...spec.channels.map((c) => c.frequency)].join()).toBe('1/6,1/2,19/2,83/8');
  }
});

test('the stream between the commutator and the bank can be tapped', async () => {
  const input = Float32Array.of(1, 2, 3, 4, 5, 6, 7);
  const expected = [
    [2, 5],
    [1, 4],
    [0, 3],
  ];
  await testBlock(commutator({ ports: 3, offset: 1 }), { input, expected, type: 'real' });
});
