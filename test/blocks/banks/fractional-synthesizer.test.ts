import { pipe } from 'rxjs';
import { expect, test } from 'vitest';
import { FractionalSynthesizer } from '../../../core/dsp/banks/fractional-synthesizer.js';
import { collect, fir, fromSamples, mixer, Rational, sum, synthesizer } from '../../../index.js';
import { BACKENDS, channelsOf, noise, testBlock, tone } from '../../support/block-jig.js';
import { errorDb, runInChunks, sameBits, uniform, uniformSamples } from '../../support/processor-jig.js';
import { againstTone, responseAt } from './rates-support.js';

test.each([
  [5, '7.3123', 2, 0],
  [64, '48.77', 2, 1001],
  [6, '0.61', 1, 3],
  [37, '100.5', 2, 0],
  [1, '2.25', 1, 0],
])('%d paths at a step of %s follow the formula', (paths, text, width, position) => {
  const [step, bins] = [Rational.fromDecimal(text), [...new Set([paths - 1, 0, paths >> 1])]];
  const filter = { taps: uniform(8 * 83), phases: 8, exact: false };
  const x = uniformSamples({ channels: bins.length, width }, 70);
  const first = step.times(position).ceil();
  const end = step.times(position + 70).plus(Rational.of(8 * 83 - 1, 8));
  const expected = new Float64Array(2 * (end.ceil() - first));
  for (let i = 0; i < expected.length / 2; i++) {
    for (const [c, k] of bins.entries()) {
      const angle = (2 * Math.PI * k * (first + i)) / paths;
      for (let m = 0; m < 70; m++) {
        const g = responseAt(filter, first + i - (position + m) * Number(text));
        const [re, im] = [x.data[c * x.stride + m * width], width === 2 ? x.data[c * x.stride + 2 * m + 1] : 0];
        expected[2 * i] += g * (re * Math.cos(angle) - im * Math.sin(angle));
        expected[2 * i + 1] += g * (re * Math.sin(angle) + im * Math.cos(angle));
      }
    }
  }
  const create = (workspace) => new FractionalSynthesizer({ paths, filter, bins, step, position }, x, workspace);
  for (const backend of BACKENDS) {
    const whole = runInChunks(create, x, backend, { flush: true });
    expect(errorDb(whole[0], expected), backend).toBeLessThan(-100);
    const real = (workspace) =>
      new FractionalSynthesizer({ paths, filter, bins, step, position, real: true }, x, workspace);
    expect(runInChunks(real, x, backend, { flush: true })[0]).toEqual(whole[0].filter((_, i) => i % 2 === 0));
    expect(sameBits(runInChunks(create, x, backend, { flush: true, chunks: [1, 7, 2] }), whole)).toBe(true);
  }
});

test('at 25/3 it equals fir -> mixer -> sum with the same design', async () => {
  const [input, taps] = [[noise(90, 1), noise(90, 2)], { design: 'kaiser', passband: 1, stopband: 2 }];
  const up = fir({ taps, interpolation: 25, decimation: 3, flush: true });
  const mixers = pipe(up, mixer({ frequency: [5, -10], direction: 'up' }), sum());
  const expected = channelsOf(await collect(mixers(fromSamples(input, { sampleRate: 3 }))));
  await testBlock(synthesizer({ paths: 5, outputRate: 25, channels: [1, 3], taps, flush: true }), {
    input,
    expected,
    sampleRate: 3,
  });
});

test.each([250_000, 271_828.18])('from %d S/s a tone keeps its level and its time', async (sampleRate) => {
  const taps = { design: 'kaiser', passband: 80_000, stopband: 150_000, attenuation: 80 };
  const source = fromSamples(tone(400, 50_000 / sampleRate), { sampleRate });
  const y = await collect(source.pipe(synthesizer({ paths: 64, outputRate: 12_288_000, taps })));
  const { levelDb, phase, restDb } = againstTone(y.channel(0).subarray(0, 34_000), y.spec, 50_000, 2000);
  expect(Math.abs(levelDb)).toBeLessThan(0.02);
  expect(Math.abs(phase)).toBeLessThan(1e-4);
  expect(restDb).toBeLessThan(-75);
});
