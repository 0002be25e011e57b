import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Clock } from '../../../core/dsp/rates/clock.js';
import { backendNamed } from '../../../core/kernels/backends.js';
import { Workspace } from '../../../core/memory/workspace.js';
import { collect, fir, fromSamples, Rational, resampler } from '../../../index.js';
import { BACKENDS, channelsOf, noise, testBlock, tone } from '../../support/block-jig.js';
import { sameBits } from '../../support/processor-jig.js';
import { againstTone, planOf, startingAt } from '../banks/rates-support.js';

const resampled = (x, sampleRate, params, options = {}) =>
  collect(fromSamples(x, { sampleRate }).pipe(resampler(params)), options);

describe.each([
  [12_288_000, 250_000, 60_000],
  [12_288_000, 271_828.18, 60_000],
  [48_000, 44_100, 2000],
  [48_000, 48_000 * Math.PI, 1000],
  [48_000, 47_999.9, 2000],
  [3, 5, 1000],
  [8, 1234.5678, 300],
  [10_000, 3.21, 500_000],
])('from %d to %d S/s', (from, to, length) => {
  const lower = Math.min(from, to);
  const skip = Math.ceil((80 * to) / lower);

  test.each(BACKENDS)('a tone keeps its level and its time on %s', async (backend) => {
    for (const hertz of [0.03 * lower, -0.4 * lower]) {
      const y = await resampled(tone(length, hertz / from), from, { outputRate: to }, { backend });
      const { levelDb, phase, restDb } = againstTone(y.channel(0), y.spec, hertz, skip);
      expect(y.length).toBe(Rational.of(to, from).times(length).ceil());
      expect(Math.abs(levelDb)).toBeLessThan(0.02);
      expect(Math.abs(phase)).toBeLessThan(1e-4);
      expect(restDb).toBeLessThan(-80);
    }
  });
});

test.each([80, 120])('what would fold is %d dB down', async (attenuation) => {
  for (const hertz of [136_000, 200_000, 560_000, 5_000_000]) {
    const y = await resampled(tone(30_000, hertz / 12_288_000), 12_288_000, { outputRate: 271_828.18, attenuation });
    expect(againstTone(y.channel(0), y.spec, 0, 120).powerDb).toBeLessThan(-attenuation);
  }
});

test('a design at a small ratio is that of fir', async () => {
  const [input, taps] = [noise(400), { design: 'kaiser', passband: 0.2, stopband: 0.3 }];
  const expected = await collect(
    fromSamples(input, { sampleRate: 1 }).pipe(fir({ taps, interpolation: 3, decimation: 5 })),
  );
  await testBlock(resampler({ outputRate: 0.6, taps }), { input, expected: channelsOf(expected) });
});

test('a real bundle gives what its channels give as the parts of one complex stream', async () => {
  const x = noise(500);
  const parts = (samples) => [0, 1].map((part) => samples.filter((_, i) => i % 2 === part));
  for (const outputRate of [0.7312345, 0.0712345, 2.5]) {
    const expected = parts((await resampled(x, 1, { outputRate })).channel(0));
    await testBlock(resampler({ outputRate }), { input: parts(x), expected, type: 'real' });
  }
});

test('a run that starts later gives the same bits, in any chunks', async () => {
  const x = noise(6000);
  const rates = fc.constantFrom(0.6, 0.125, 0.0312345, 0.918273, 1.7182818284590453, 147 / 160);
  const cases = [
    rates,
    fc.integer({ min: 1, max: 900 }),
    fc.integer({ min: 5, max: 700 }),
    fc.constantFrom(...BACKENDS),
  ];
  const property = fc.asyncProperty(...cases, async (outputRate, from, chunk, backend) => {
    const whole = await resampled(x, 1, { outputRate }, { backend });
    const source = fromSamples(x.subarray(2 * from), { sampleRate: 1 });
    const late = await collect(source.pipe(startingAt(from), resampler({ outputRate })), { backend, chunk });
    const first = late.spec.start.times(outputRate).toNumber();
    expect(first).toBe(Rational.of(outputRate).times(from).ceil());
    expect(sameBits([late.channel(0).slice(240)], [whole.channel(0).slice(2 * first + 240)])).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 20 });
});

test('the clock is exact after 10^12 outputs', () => {
  for (const step of [Rational.of(12_288_000, 271_828.18), Rational.of(1, Math.PI), Rational.of(5, 3)]) {
    const clock = new Clock(
      { step, offset: 0 },
      { phases: 64, exact: false },
      new Workspace(backendNamed('reference')),
    );
    const origin = step.times(1e12).floor();
    const { samples, phases, weights } = clock.times(1e12, 300, origin);
    for (let i = 0; i < 300; i++) {
      const time = step.times(1e12 + i);
      expect(samples[i]).toBe(time.floor() - origin);
      expect(phases[i] + weights[i]).toBeCloseTo(64 * time.fraction().toNumber(), 6);
    }
  }
});

test.each([1e-3, 0.731, 1.5])('given taps keep their response at a ratio of %d', async (outputRate) => {
  const width = Math.min(1, outputRate);
  const taps = planOf(
    fir,
    { taps: { design: 'kaiser', passband: 0.2 * width, stopband: 0.4 * width, attenuation: 120 } },
    1,
  ).filter.taps;
  const y = await resampled(tone(Math.ceil(200 / width), 0.19 * width), 1, { outputRate, taps });
  const { levelDb, phase, restDb } = againstTone(y.channel(0), y.spec, 0.19 * width, 150);
  expect(Math.abs(levelDb)).toBeLessThan(0.001);
  expect(Math.abs(phase)).toBeLessThan(1e-4);
  expect(restDb).toBeLessThan(-108);
});

test.each([
  [1_000_000.5, 2, 2_000_001],
  [1.1e-11, 5000, 1],
  [0.5, 0, 0],
])('at a ratio of %d, %d samples give %d', async (outputRate, length, count) => {
  expect((await resampled(noise(length), 1, { outputRate })).length).toBe(count);
});

test('the same rate changes nothing', async () => {
  expect((await resampled(noise(50), 7, { outputRate: 7 })).channel(0)).toEqual(noise(50));
});

test.each([
  [{ outputRate: 500, passband: 250 }, /250 Hz, is not below half the lower rate/],
  [{ outputRate: 500, taps: [1], attenuation: 60 }, /both "taps" and "attenuation"/],
  [{ outputRate: 1e12 }, /past the limit/],
  [{ outputRate: 0 }, /must be above 0/],
])('%j is refused', async (params, message) => {
  await expect(async () => resampled(noise(5), 1000, params)).rejects.toThrow(message);
});
