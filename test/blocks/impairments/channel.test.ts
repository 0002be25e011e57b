import { expect, test } from 'vitest';
import { awgn, collect, fromSamples, noiseSource, offset } from '../../../index.js';
import { channelsOf, noise, testBlock, tone } from '../../support/block-jig.js';
import { errorDb, sameBits } from '../../support/processor-jig.js';

const powerOf = (values, width = 2) => (width * values.reduce((sum, v) => sum + v * v, 0)) / values.length;
const silence = (type = 'complex') => fromSamples(new Float32Array(200_000), { sampleRate: 1000, type });

test.each([
  ['complex', { snr: 10 }, 0.1],
  ['real', { snr: 10, signalPower: '-10 dB' }, 0.01],
  ['complex', { snr: 10, bandwidth: 100, signalPower: 2 }, 2],
  ['complex', { ebn0: 10, bitRate: 50 }, 2],
  ['real', { ebn0: 10, bitRate: 50 }, 1],
])('awgn on a %s stream with %o has power %d', async (type, params, power) => {
  const { data, width } = await collect(silence(type).pipe(awgn(params)));
  expect(powerOf(data, width) / power).toBeCloseTo(1, 1.7);
});

test('awgn repeats for any chunks, and is independent of a source with the same seed', async () => {
  const noisy = noiseSource({ sampleRate: 1, samples: 20_000, channels: 2 }).pipe(awgn({ snr: [0, 10] }));
  const whole = channelsOf(await collect(noisy));
  expect(sameBits(channelsOf(await collect(noisy, { chunk: 77 })), whole)).toBe(true);
  expect(powerOf(whole[0])).toBeCloseTo(2, 1);
  expect(powerOf(whole[1])).toBeCloseTo(1.1, 1);
});

test.each([
  [awgn({}), /needs either/],
  [awgn({ ebn0: 3 }), /bit_rate/],
  [awgn({ snr: 3, bandwidth: 501 }), /more than the stream's 500 Hz/],
  [offset({ phase: 1 }), /real signal/],
  [offset({ timing: [1, 2] }), /2 values of "timing" for 1 channel/],
  [offset({ timing: -1e12 }), /past the limit/],
])('bad settings are refused: %#', async (block, message) => {
  await expect(async () => collect(silence('real').pipe(block))).rejects.toThrow(message);
});

test('a whole timing offset moves samples, and only the latency shows on the spec', async () => {
  const input = [noise(300, 1), noise(300, 2)];
  const later = (x, by) => x.map((_, i) => x[i - 2 * by] ?? 0);
  const expected = [later(input[0], 0), later(input[1], 102)];
  const { spec } = await testBlock(offset({ timing: [-2, '100 s'] }), { input, expected, chunks: [1, 7, 200] });
  expect(spec.delay.toNumber()).toBe(2);
});

test('each channel gets its own frequency, phase and fractional timing', async () => {
  const [cycles, frequency, phase, timing] = [
    [0.44, -0.1, 0.3],
    [0.01, 0, -0.2],
    [1, -2, 0],
    [0.5, -3.3, 7],
  ];
  const tones = cycles.map((f) => tone(400, f));
  const signal = fromSamples(tones, { sampleRate: 1 }).pipe(offset({ frequency, phase, timing }));
  const y = await collect(signal);
  expect(sameBits(channelsOf(await collect(signal, { chunk: 3 })), channelsOf(y))).toBe(true);
  cycles.forEach((f, c) => {
    const angle = (n) => 2 * Math.PI * (f * (n - timing[c]) + frequency[c] * n) + phase[c];
    const ideal = tones[c].map((_, i) => (i % 2 ? Math.sin : Math.cos)(angle((i >> 1) - y.spec.delay.toNumber())));
    expect(errorDb(y.channel(c).slice(200), ideal.slice(200))).toBeLessThan(-90);
  });
});
