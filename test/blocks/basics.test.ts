import { lastValueFrom, pipe } from 'rxjs';
import { expect, test } from 'vitest';
import {
  add,
  collect,
  delay,
  fir,
  fromSamples,
  gain,
  head,
  mixer,
  noiseSource,
  qpskSource,
  Rational,
  sum,
  toneSource,
} from '../../index.js';
import { channelsOf, noise, testBlock, tone } from '../support/block-jig.js';
import { firFormula, mixerFormula } from '../support/filter-formulas.js';
import { errorDb, sameBits, uniform } from '../support/processor-jig.js';

const mean = (values, of = (v) => v) => values.reduce((total, v, i) => total + of(v, i), 0) / values.length;

test('fir -> mixer up -> sum is the transmitter formula', async () => {
  const [input, taps] = [[noise(40, 1), noise(40, 2)], uniform(17)];
  const sent = input.map((x, c) =>
    mixerFormula(firFormula(x, 2, { taps, interpolation: 6, flush: true }), 2, Rational.of([-1, 2][c], 6)),
  );
  const transmitter = pipe(
    fir({ taps, interpolation: 6, flush: true }),
    mixer({ frequency: [-1, 2], direction: 'up' }),
    sum(),
  );
  await testBlock(transmitter, { input, expected: [sent[0].map((v, i) => v + sent[1][i])] });
});

test('designed taps sum to the interpolation', async () => {
  const taps = { design: 'rrc', symbolRate: 1, rolloff: 0.5 };
  const impulse = fromSamples(Float32Array.of(1), { sampleRate: 1, type: 'real' });
  const { data } = await collect(impulse.pipe(fir({ taps, interpolation: 5, flush: true })));
  expect(mean(data) * data.length).toBeCloseTo(5, 5);
});

test('gain, delay, head and add do what they say', async () => {
  const input = Float32Array.of(1, 2, 3, 4);
  await testBlock(gain({ gain: '20 dB', phase: '90 deg' }), { input, expected: [[-20, 10, -40, 30]] });
  await testBlock(delay({ samples: 1 }), { input, expected: [[0, 0, 1, 2, 3, 4]] });
  await testBlock(head({ samples: 1 }), { input, expected: [[1, 2]] });
  await testBlock((x) => add()(x, x, delay({ samples: 1 })(x)), { input, expected: [[2, 4, 7, 10]] });
});

test('tone_source adds its tones', async () => {
  const y = await collect(toneSource({ frequency: [1, -3], amplitude: [1, 0.5], sampleRate: 10, samples: 99 }), {
    chunk: 7,
  });
  const second = tone(99, -0.3, 0.5);
  expect(
    errorDb(
      y.data,
      tone(99, 0.1).map((v, i) => v + second[i]),
    ),
  ).toBeLessThan(-120);
  const real = await collect(toneSource({ frequency: 1, phase: 'pi', sampleRate: 4, samples: 4, real: true }));
  expect(errorDb(real.data, [-1, 0, 1, 0])).toBeLessThan(-120);
});

test('noise_source is Gaussian, white, seeded and of the stated power', async () => {
  const source = (seed) => noiseSource({ sampleRate: 1, samples: 100_000, power: -20, channels: 2, seed });
  const [a, b] = channelsOf(await collect(source(1)));
  expect(200 * mean(a, (v) => v * v)).toBeCloseTo(1, 1);
  expect(mean(a, (v) => v ** 4) / mean(a, (v) => v * v) ** 2).toBeCloseTo(3, 1);
  expect(Math.abs(200 * mean(a, (v, i) => v * b[i]))).toBeLessThan(0.01);
  expect(Math.abs(200 * mean(a, (v, i) => v * (a[i + 1] ?? 0)))).toBeLessThan(0.01);
  expect(sameBits(channelsOf(await collect(source(1), { chunk: 333 })), [a, b])).toBe(true);
  expect(sameBits(channelsOf(await collect(source(2))), [a, b])).toBe(false);
});

test('qpsk_source gives the four points equally often', async () => {
  const { data } = await collect(qpskSource({ symbolRate: 1, symbols: 20_000 }));
  expect(new Set(data)).toEqual(new Set([Math.fround(Math.SQRT1_2), Math.fround(-Math.SQRT1_2)]));
  expect(mean(data, (v, i) => (v > 0 && data[i ^ 1] > 0 ? 1 : 0))).toBeCloseTo(0.25, 1);
});

test('10 MHz at 25 MS/s, mixed down, has not turned after 10 million samples', async () => {
  const source = toneSource({ frequency: '10M', sampleRate: '25M', samples: 1e7 });
  const last = await lastValueFrom(source.pipe(mixer({ frequency: '10 MHz' })));
  const [re, im] = last.data.slice(-2);
  expect(last.start + last.length).toBe(1e7);
  expect(Math.abs(Math.atan2(im, re))).toBeLessThan(1e-5);
});

test('mixer refuses a frequency outside the band, and a list of the wrong length', async () => {
  const bundle = noiseSource({ sampleRate: '2.4M', samples: 1, channels: 3 });
  await expect(collect(bundle.pipe(mixer({ frequency: '1.5M' })))).rejects.toThrow('cannot tune to 1.5 MHz');
  await expect(collect(bundle.pipe(mixer({ frequency: [1, 2] })))).rejects.toThrow(
    '2 values of "frequency" for 3 channels',
  );
});
