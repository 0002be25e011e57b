import { pipe } from 'rxjs';
import { expect, test } from 'vitest';
import {
  add,
  awgn,
  collect,
  fir,
  fromSamples,
  gain,
  iqCorrect,
  iqImbalance,
  mixer,
  noiseSource,
  nullSink,
  run,
  sum,
  toneSource,
} from '../../../index.js';
import { BACKENDS, channelsOf, noise, testBlock, tone } from '../../support/block-jig.js';
import { sameBits } from '../../support/processor-jig.js';
import { levelAt, wave } from '../support.js';

test("iq_imbalance is the paper's equation 1, and 1 % with 0.01 rad gives an image of -43 dB", async () => {
  const skewed = wave(1000, (n) => 0.1 * n + 0.01 / (2 * Math.PI));
  const expected = [tone(1000, 0.1).map((v, i) => (i % 2 ? 1.01 * skewed[i] - 0.2 : v + 0.1))];
  const block = iqImbalance({ gain: '1 %', phase: 0.01, dcI: 0.1, dcQ: -0.2 });
  const { data } = await testBlock(block, { input: tone(1000, 0.1), expected });
  expect(levelAt(data, -0.1) - levelAt(data, 0.1)).toBeCloseTo(-43, 0.5);
  expect(() => iqImbalance({ gain: 1.01 })).toThrow(/101 %/);
});

/** Solves y = a·s + b·s* + c by least squares over the last samples, and gives |a| and |b/a| in dB, and |c|. */
function solve(s, y, count = 50_000) {
  const [x, z] = [s, y].map((values) => values.subarray(-2 * count));
  const mean = (of) => Array.from({ length: count }, (_, n) => of(2 * n)).reduce((a, b) => a + b) / count;
  const [mx, mz] = [x, z].map((v) => [0, 1].map((p) => mean((i) => v[i + p])));
  const xx = (p, q) => mean((i) => (x[i + p] - mx[p]) * (x[i + q] - mx[q]));
  const [ii, iq, qq] = [xx(0, 0), xx(0, 1), xx(1, 1)];
  const rows = [0, 1].map((p) => {
    const [u, v] = [0, 1].map((q) => mean((i) => (z[i + p] - mz[p]) * (x[i + q] - mx[q])));
    return [u * qq - v * iq, v * ii - u * iq].map((value) => value / (ii * qq - iq * iq));
  });
  const [[a, b], [c, d]] = rows;
  const [wanted, image] = [Math.hypot(a + d, c - b) / 2, Math.hypot(a - d, c + b) / 2];
  const dc = Math.hypot(...rows.map(([i, q], p) => mz[p] - i * mx[0] - q * mx[1]));
  return { level: 20 * Math.log10(wanted), image: 20 * Math.log10(image / wanted), dc };
}

const plain = (samples) => ({ sampleRate: 1, samples });
const narrow = fir({ taps: { design: 'kaiser', passband: 0.02, stopband: 0.04 } });
const floor = (samples) => noiseSource({ ...plain(samples), power: -40, seed: 9 });
const channels = (frequency) => pipe(narrow, mixer({ frequency, direction: 'up' }), sum());

test.each([
  ['a tone', 1, 0, toneSource({ ...plain(100_000), frequency: 0.1234 })],
  ['a slow, weak tone on a large DC', 1e-4, 1e-2, toneSource({ ...plain(200_000), frequency: 0.0007 })],
  ['tones, two of them mirrored', 3e4, 900, toneSource({ ...plain(100_000), frequency: [0.125, -0.125, 0.25] })],
  ['a tone in step with the frames', 1, 0, toneSource({ ...plain(100_000), frequency: 1 / 512 })],
  ['white noise', 1e-6, 1e-7, noiseSource(plain(2_000_000))],
  ['channels', 1, 0.1, noiseSource({ ...plain(200_000), channels: 4 }).pipe(channels([-0.3, -0.1, 0.1, 0.2]))],
  [
    'a real signal at 0 Hz beside a tone',
    1,
    0,
    add()(
      noiseSource({ ...plain(200_000), real: true }).pipe(channels(0)),
      toneSource({ ...plain(200_000), frequency: 0.2, amplitude: 0.1 }),
      floor(200_000),
    ),
  ],
])('iq_correct takes a -27 dB image under -60 dB on %s', async (_name, level, dc, source) => {
  const clean = source.pipe(gain({ gain: level }));
  const faulty = clean.pipe(iqImbalance({ gain: 0.06, phase: -0.068, dcI: dc, dcQ: -dc }));
  const [s, z, y] = [await collect(clean), await collect(faulty), await collect(faulty.pipe(iqCorrect()))];
  const [before, after] = [solve(s.data, z.data), solve(s.data, y.data)];
  expect(before.image).toBeCloseTo(-27, 0);
  expect(after.image).toBeLessThan(-60);
  expect(after.level).toBeCloseTo(before.level, 2);
  expect(after.dc / level).toBeLessThan(0.01);
});

const findings = async (signal) => Object.values((await run(signal.pipe(iqCorrect(), nullSink()))).results)[0];

test("iq_correct reports each channel's own faults", async () => {
  const faults = { gain: [0.05, -0.02], phase: [0.03, -0.1], dcI: [0.1, 0], dcQ: [0, -0.3] };
  const found = await findings(
    fromSamples([tone(50_000, 0.1), tone(50_000, -0.3)], { sampleRate: 1 }).pipe(iqImbalance(faults)),
  );
  const close = (values) => values.map((value) => expect.closeTo(value, 3));
  expect([found.gain, found.phase, found.dc_i, found.dc_q].map(({ value }) => value)).toEqual(
    Object.values(faults).map(close),
  );
});

test('noise that comes after the imbalance does not mislead iq_correct', async () => {
  const band = noiseSource(plain(1_000_000)).pipe(fir({ taps: { design: 'kaiser', passband: 0.2, stopband: 0.25 } }));
  const found = await findings(band.pipe(iqImbalance({ gain: 0.09 }), awgn({ snr: 30 })));
  expect(Math.hypot(found.gain.value - 0.09, found.phase.value) / 2).toBeLessThan(0.002);
});

test('iq_correct reaches the limit of 1/2N on noise that is loud in only a part of the band', async () => {
  const [samples, taps] = [50_000, Array.from({ length: 32 }, (_, n) => 0.9 ** n)];
  const coloured = noiseSource({ ...plain(samples), channels: 24 }).pipe(fir({ taps }));
  const { gain, phase } = await findings(coloured.pipe(iqImbalance({ gain: 0.05 })));
  const images = gain.value.map((found, c) => ((found - 0.05) ** 2 + phase.value[c] ** 2) / 4);
  expect(images.reduce((a, b) => a + b) / images.length).toBeLessThan(1.7 / (2 * samples));
});

test.each([0, 0.3])('a constant %d gives no NaN, and no finding', async (value) => {
  const still = fromSamples(new Float32Array(20_000).fill(value), { sampleRate: 1 });
  expect((await collect(still.pipe(iqCorrect()))).data.subarray(4000).every((v) => v === 0)).toBe(true);
  expect((await findings(still)).image.problem).toMatch(/silent/);
});

test.each(BACKENDS)('on %s, iq_correct is the same for any chunks, and outlives a NaN', async (backend) => {
  const input = [noise(6000, 1), noise(6000, 2)];
  input[1][2500] = Number.NaN;
  const signal = fromSamples(input, { sampleRate: 1 }).pipe(iqCorrect());
  const whole = channelsOf(await collect(signal, { backend }));
  expect(sameBits(channelsOf(await collect(signal, { backend, chunk: 37 })), whole)).toBe(true);
  expect(whole[1].subarray(2502).every(Number.isFinite)).toBe(true);
});
