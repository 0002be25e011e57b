import { expect, test } from 'vitest';
import { Random } from '../../../core/dsp/random.js';
import * as pb from '../../../index.js';
import { dataPath } from '../../support/command.js';

const TURN = 2 * Math.PI;
const RATE = 12_000;
const dB = (ratio) => 20 * Math.log10(ratio);

/** `at(t)` gives the magnitude and the angle. */
function signal(seconds, at, { rate = RATE, noise = 0, seed = 1 } = {}) {
  const random = new Random(seed);
  const x = new Float32Array(2 * Math.round(seconds * rate));
  for (let i = 0; i < x.length; i += 2) {
    const [size, angle] = at(i / 2 / rate);
    x[i] = size * Math.cos(angle) + noise * random.gaussian();
    x[i + 1] = size * Math.sin(angle) + noise * random.gaussian();
  }
  return x;
}

const through = (x, ...blocks) => pb.collect(pb.fromSamples(x, { sampleRate: RATE }).pipe(...blocks));

/** The amplitude of a tone in the last 0.1 s. */
function amplitude(x, frequency, rate = RATE) {
  const last = x.slice(-rate / 10);
  const part = (wave) => last.reduce((sum, value, n) => sum + value * wave((TURN * frequency * n) / rate), 0);
  return (2 * Math.hypot(part(Math.cos), part(Math.sin))) / last.length;
}

test.each([100, 1000, 10_000, 15_000])(
  'a stereo station 2 kHz off tune keeps %d Hz on the left, at its level',
  async (f) => {
    // The phase is the exact integral of the multiplex, whose pilot is 2 Hz high.
    const integral = (size, frequency, phase, t) => (size * Math.sin(TURN * frequency * t + phase)) / frequency;
    const phaseAt = (t) =>
      integral(0.225, f, 0, t) +
      integral(0.1, 19_002, 1 - TURN / 4, t) +
      integral(0.1125, 38_004 + f, 2 - TURN / 4, t) +
      integral(0.1125, 38_004 - f, 2 - TURN / 4, t);
    const x = signal(0.4, (t) => [1, TURN * 2000 * t + 75_000 * phaseAt(t)], { rate: 240_000 });
    const y = await pb.collect(
      pb
        .fromSamples(x, { sampleRate: 240_000 })
        .pipe(pb.fmDemod({ deviation: 75_000 }), pb.stereoDemod({ decimation: 5 })),
    );
    const [left, right] = [0, 1].map((c) => amplitude(y.channel(c), f, 48_000));
    expect(dB(left / right)).toBeGreaterThan(40);
    expect(Math.abs(dB(left / 0.5))).toBeLessThan(0.25);
  },
);

test('stereo_mod keeps right from left through fm_mod', async () => {
  const audio = pb.channelToneSource({
    frequency: [1000, 3000],
    amplitude: 0.5,
    real: true,
    sampleRate: 48_000,
    samples: 19_200,
  });
  const fm = { deviation: 75_000 };
  const y = await pb.collect(
    audio.pipe(pb.stereoMod({ interpolation: 5 }), pb.fmMod(fm), pb.fmDemod(fm), pb.stereoDemod({ decimation: 5 })),
  );
  expect(amplitude(y.channel(1), 3000, 48_000)).toBeCloseTo(0.5, 2);
  expect(amplitude(y.channel(1), 1000, 48_000)).toBeLessThan(0.005);
});

test.each([1000, 8000, 15_000])('de-emphasis follows the analogue filter at %d Hz', async (frequency) => {
  const y = await pb.collect(
    pb.toneSource({ frequency, real: true, sampleRate: 48_000, samples: 9600 }).pipe(pb.deemphasis()),
  );
  const error = dB(amplitude(y.channel(0), frequency, 48_000) * Math.hypot(1, TURN * frequency * 75e-6));
  expect(Math.abs(error)).toBeLessThan(0.4);
});

const am =
  (size, offset = 70) =>
  (t) => [size * (1 + 0.6 * Math.cos(TURN * 700 * t)), TURN * offset * t];

function spoiled(x) {
  x.fill(0, 400, 900);
  x[1000] = Number.NaN;
  x[1200] = 1e30;
  x[1400] = Infinity;
  return x;
}

test.each([1e-3, 0.3])('AM, the AGC and the PLL give the same at a strength of %d, after bad samples', async (size) => {
  const x = spoiled(signal(1.5, am(size)));
  for (const detection of ['envelope', 'synchronous']) {
    expect(amplitude((await through(x, pb.amDemod({ detection }))).channel(0), 700)).toBeCloseTo(0.6, 1);
  }
  expect((await through(x, pb.pll({ output: 'frequency' }))).channel(0).at(-1)).toBeCloseTo(70, 1);
  const levelled = await through(spoiled(signal(1.5, (t) => [size, 999 * t])), pb.agc(), pb.magnitude());
  expect(levelled.channel(0).at(-1)).toBeCloseTo(0.25, 2);
});

/** For each channel, the times at which the squelch opens and closes. */
async function openings(shapes, change = (x) => x) {
  const x = shapes.map((at, seed) => change(signal(2, at, { noise: 1e-3, seed })));
  const { tags } = await through(x, pb.squelch({ hang: 0.1 }));
  return shapes.map((_, c) =>
    tags.filter(({ value }) => value.channel === c).map(({ sample }) => Number((sample / RATE).toFixed(2))),
  );
}

const during = (from, to, at) => (t) => (t >= from && t < to ? at(t) : [0, 0]);

test('the squelch opens for calls, and not for noise, a DC spike or a click', async () => {
  const shapes = [during(0.5, 1, am(0.01, 0)), () => [0, 0], () => [0.1, 1], during(0.5, 0.505, am(0.3)), am(0.3, 400)];
  expect(await openings(shapes)).toEqual([[0.48, 1.1], [], [], [], [0, 2]]);
});

test.each([0, 400])(
  'the squelch opens for a lone AM call at %d Hz that is on from the first sample',
  async (offset) => {
    expect(await openings([during(0, 1.5, am(0.1, offset))])).toEqual([[0, 1.6]]);
  },
);

test('the squelch opens for weak calls when every channel is busy from the start', async () => {
  const shapes = [0.01, 0.3, 0.02, 0.2, 0.3].map((size) => am(size, 400));
  expect(await openings(shapes)).toEqual(shapes.map(() => [expect.closeTo(0, 1), 2]));
});

test('bad samples do not spoil the squelch', async () => {
  expect(await openings([during(1, 1.5, am(0.02))], spoiled)).toEqual([[0.98, 1.6]]);
});

test('built-in blocks read the time signal DCF77', async (context) => {
  const path = dataPath(context, 'recordings/am/20171127T104156Z_77500_DF0KL_iq.wav');
  const envelope = pb.fileSource({ path }).pipe(pb.magnitude(), pb.movingAverage({ samples: 120 }));
  const relative = pb.divide()(envelope, envelope.pipe(pb.rms({ timeConstant: 0.5 })));
  const y = await pb.collect(relative.pipe(pb.threshold({ low: 0.45, high: 0.6, initial: 1 })), { warn() {} });
  const dips = y
    .channel(0)
    .join('')
    .match(/0+/g)
    .map(({ length }) => length / y.spec.rate.toNumber());
  expect(dips.map((seconds) => Number(seconds > 0.15)).join('')).toBe('0100100001001110000010111000');
});
