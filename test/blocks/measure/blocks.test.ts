import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CONSTELLATIONS } from '../../../core/dsp/digital/constellation.js';
import * as pb from '../../../index.js';
import { noise } from '../../support/block-jig.js';
import { uniform } from '../../support/processor-jig.js';
import { realPart, resultsOf, runText, stream, tones, valuesOf } from './support.js';

const dB = (ratio) => 10 * Math.log10(ratio);
const meanPower = (x) => x.reduce((sum, v) => sum + v * v, 0) / (x.length / 2);
const plus = (x, y, scale = 1) => x.map((v, i) => v + scale * y[i]);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const late = (x, floats) => Float32Array.from(x, (_, i) => x[i - floats] ?? 0);

function turned(x, size, angle) {
  const [c, s] = [size * Math.cos(angle), size * Math.sin(angle)];
  return x.map((v, i) => (i % 2 ? v * c + x[i - 1] * s : v * c - x[i + 1] * s));
}

const labels = (name, length) => {
  const size = 2 ** CONSTELLATIONS[name].bitsPerSymbol;
  return Array.from(uniform(length, 7), (v) => Math.floor(Math.abs(v) * 1e6) % size);
};
const symbols = (name, length) =>
  Float32Array.from(labels(name, length).flatMap((s) => [...CONSTELLATIONS[name].points.subarray(2 * s, 2 * s + 2)]));
const bitsOf = (x) => {
  const decided = Array.from({ length: x.length / 2 }, (_, n) => CONSTELLATIONS.qam16.nearest(x[2 * n], x[2 * n + 1]));
  return Float32Array.from(decided.flatMap((s) => [8, 4, 2, 1].map((bit) => (s & bit ? 1 : 0))));
};

describe('one input', () => {
  test('power and leakage are ratios of mean squares', async () => {
    const bundle = stream([0.001, 2, 0.01].map((size) => tones(100, [size, 0.1])));
    expect((await valuesOf(pb.power()(bundle))).level).toEqual(near([-60, dB(4), -40], 4));
    expect((await valuesOf(pb.leakage()(bundle))).worst).toBeCloseTo(-40 - dB(4), 4);
    expect((await valuesOf(pb.leakage({ channels: [1, 2] })(bundle))).worst).toBeCloseTo(-60 - dB(4.0001 / 2), 4);
  });

  test.each([300, 301, 9000])('a tone of %i samples, between bins and beside another', async (length) => {
    const x = tones(length, [0.5, 0.123456, 1], [0.1, 0.31]);
    for (const input of [stream(x), stream(realPart(x), 'real')]) {
      const found = await valuesOf(pb.tone()(input));
      expect([...found.level, ...found.frequency, ...found.phase]).toEqual(near([dB(0.25), 123.456, 1], 3));
      expect((await valuesOf(pb.tone({ frequency: 310 })(input))).level).toEqual(near([-20], 3));
      const { peak, peak_frequency, frequencies, levels } = await valuesOf(pb.spectrum()(input));
      expect([...peak, ...peak_frequency]).toEqual(near([dB(0.25), 123.456], 1));
      expect(frequencies[levels.indexOf(Math.max(...levels))]).toBeCloseTo(123.456, -1);
    }
  });

  test("a filter's transient and delay are taken out of a tone", async () => {
    const filtered = pb.fir({ taps: new Array(40).fill(1 / 40) })(stream(tones(400, [1, 0.01, -2])));
    const { level, phase } = await valuesOf(pb.tone()(filtered));
    const response = Math.sin(40 * Math.PI * 0.01) / (40 * Math.sin(Math.PI * 0.01));
    expect([...level, ...phase]).toEqual(near([dB(response ** 2), -2], 4));
  });

  test('delay steps from channel to channel', async () => {
    const bundle = stream([0, 1, 3].map((delay) => tones(500, [1, 0.02, 3 - 2 * Math.PI * 0.02 * delay])));
    expect((await valuesOf(pb.tone()(bundle))).delay_step).toEqual(near([0.001, 0.002], 7));
  });

  test('peak_time finds the middle and width of a Gaussian', async () => {
    const pulse = (at) => tones(9000, [1, 0.1]).map((v, i) => v * Math.exp(-((((i >> 1) - at) / 500) ** 2) / 2));
    const { time, step, width } = await valuesOf(pb.peakTime()(stream([pulse(2000), pulse(6500)])));
    expect([...time, ...step, width[0]]).toEqual(near([2, 6.5, 4.5, Math.sqrt(Math.LN2)], 3));
  });

  test('sinad tells an aliased harmonic from a spur, and ignores a real offset', async () => {
    const x = realPart(tones(6000, [1, 0.21], [0.001, 0.63], [0.01, 0.3003], [0.3, 0]));
    const found = await valuesOf(pb.sinad()(stream(x, 'real')));
    expect([found.worst, found.worst_sfdr, found.worst_distortion]).toEqual(near([-dB(1.01e-4), 40, -60], 1));
  });

  test("a 10-bit converter's SINAD is the tone's power over that of the rounding", async () => {
    const exact = realPart(tones(30000, [1, Math.SQRT2 / 10]));
    const x = exact.map((v) => Math.round(v * 512) / 512);
    const expected = dB(meanPower(exact) / meanPower(plus(x, exact, -1)));
    expect((await valuesOf(pb.sinad()(stream(x, 'real')))).worst).toBeCloseTo(expected, 1);
  });

  test('a real tone too near 0 Hz is not mistaken for another', async () => {
    const input = stream(realPart(tones(1000, [1, 0.004])), 'real');
    expect((await resultsOf(pb.tone()(input))).level.problem).toMatch(/too near 0 Hz/);
    expect((await resultsOf(pb.sinad()(input))).worst.problem).toMatch(/too near 0 Hz/);
  });

  test('an imbalance of 1 % and 0.01 rad leaves an image at −43 dB', async () => {
    const x = tones(5000, [1, -0.13]);
    const skewed = x.map((v, i) => (i % 2 ? 1.01 * (v * Math.cos(0.01) + x[i - 1] * Math.sin(0.01)) : v));
    expect((await valuesOf(pb.imageRejection()(stream(skewed)))).worst).toBeCloseTo(-43.03, 1);
  });
});

describe('against a reference', () => {
  test.each([-0.5, 0.25, 3, 7.75])('error lines up a delay of %d samples', async (delay) => {
    const at = (shift) => tones(3000, ...[0.03, -0.44].map((f) => [1, f, -2 * Math.PI * f * shift]));
    const carrying = pb.defineBlock({
      type: 'carrying',
      summary: 'States a delay.',
      params: {},
      inputs: { in: pb.port.complex },
      outputs: { out: pb.port.complex },
      plan: (_, inputs) => ({ outputs: { out: inputs.in.delayedBy(delay) }, create: () => ({ process: (x) => x }) }),
    });
    const errorAt = async (shift) => (await valuesOf(pb.error()(carrying()(stream(at(shift))), stream(at(0))))).worst;
    expect(await errorAt(delay)).toBeLessThan(-120);
    expect(await errorAt(delay + 0.01)).toBeGreaterThan(-40);
  });

  test.each(['bpsk', 'qpsk', 'qam16', 'qam64'])('the EVM of %s, with and without the sent symbols', async (name) => {
    const [sent, added] = [symbols(name, 3000), noise(3000, 3)];
    const expected = dB((1e-4 * meanPower(added)) / meanPower(sent));
    const seen = turned(plus(sent, added, 0.01), 0.3, 2);
    const found = await valuesOf(pb.evm()(stream(seen), stream(sent)));
    expect([found.worst, ...found.gain, ...found.phase]).toEqual(near([expected, dB(0.09), 2], 1));
    expect((await valuesOf(pb.blindEvm({ constellation: name })(stream(seen)))).worst).toBeCloseTo(expected, 1);
    expect((await valuesOf(pb.evm({ fit: false })(stream(seen), stream(sent)))).worst).toBeGreaterThan(0);
  });

  test('each channel gets its own lag and rotation, but only when asked', async () => {
    const sent = symbols('qam16', 2500);
    const seen = [turned(late(sent, 6), 1, Math.PI / 2), turned(late(sent, -4), 1, Math.PI)];
    seen[0][4000] *= -1;
    const both = [stream(seen), stream([sent, sent])];
    const params = { constellation: 'qam16', maxLag: 8, anyRotation: true };
    expect((await valuesOf(pb.evm({ maxLag: 8 })(...both))).lag).toEqual([3, -2]);
    expect(await valuesOf(pb.symbolErrors(params)(...both))).toMatchObject({ errors: [1, 0], lag: [3, -2] });
    expect((await valuesOf(pb.symbolErrors({ ...params, anyRotation: false })(...both))).rate).toBeGreaterThan(0.9);
    const bits = [seen, [sent, sent]].map((bundle) => stream(bundle.map(bitsOf), 'bits'));
    const counted = await valuesOf(pb.bitErrors({ ...params, maxLag: 16 })(...bits));
    expect(counted).toMatchObject({ errors: [1, 0], lag: [12, -8] });
    expect((await valuesOf(pb.bitErrors()(...bits))).rate).toBeGreaterThan(0.4);
  });

  test('a bit error rate is placed on the curve: QPSK has 1e-2 at 4.32 dB and 2.388e-3 at 6 dB', async () => {
    const sent = new Float32Array(5000);
    const both = [sent.map((_, i) => (i % 100 === 0 ? 1 : 0)), sent].map((x) => stream(x, 'bits'));
    const found = await valuesOf(pb.bitErrors({ constellation: 'qpsk', ebn0: 6 })(...both));
    expect(found).toMatchObject({ count: 50, compared: 5000, theory: expect.closeTo(2.388e-3, 6) });
    expect(found.loss).toBeCloseTo(6 - 4.32, 2);
  });

  test('symbols taken between their instants bring a warning', async () => {
    const { warnings } = await runText(`
blocks:
  sent: { type: qpsk_source, symbol_rate: 1k, symbols: 100 }
  half: { type: fir, taps: [0.5, 0.5] }
  evm: { type: evm }
connections: [sent -> half -> evm, sent -> evm.reference]`);
    expect(warnings).toEqual([expect.stringMatching(/0.500 symbols late/)]);
  });
});

const qpsk = { constellation: 'qpsk' };
const METERS = {
  power: (x) => pb.power()(x),
  leakage: (x) => pb.leakage()(x),
  spectrum: (x) => pb.spectrum({ size: 200 })(x),
  tone: (x) => pb.tone({ size: 256 })(x),
  peak_time: (x) => pb.peakTime()(x),
  sinad: (x) => pb.sinad({ size: 256 })(x),
  image_rejection: (x) => pb.imageRejection({ size: 256 })(x),
  blind_evm: (x) => pb.blindEvm(qpsk)(x),
  error: (x) => pb.error()(pb.fir({ taps: [0.5, 0.5] })(x), x),
  evm: (x) => pb.evm({ maxLag: 3 })(pb.fir({ taps: [0.1, 1, 0.1] })(x), x),
  symbol_errors: (x) => pb.symbolErrors({ ...qpsk, maxLag: 1 })(pb.fir({ taps: [1, 1, 1] })(x), x),
};

describe.each(Object.entries(METERS))('%s', (name, meter) => {
  const through = (x) => meter(pb.delay({ samples: 5 })(stream([x, x.map((v) => v / 2)])));
  const problemsOf = async (x) => Object.values(await resultsOf(through(x))).map(({ problem }) => problem);

  test('gives the same figures for any chunk size', async () => {
    const sink = through(plus(tones(2300, [1, 0.1]), noise(2300), 0.1));
    const whole = await resultsOf(sink);
    const same = async (chunk) => {
      expect(await resultsOf(sink, { chunk })).toEqual(whole);
    };
    await fc.assert(fc.asyncProperty(fc.integer({ min: 1, max: 1500 }), same), {
      numRuns: 3,
      seed: 1,
      examples: [[3]],
    });
  });

  test('says so when samples are too few, NaN or silent', async () => {
    for (const problem of await problemsOf(noise(20))) expect(problem).toMatch(/too few samples/);
    for (const problem of await problemsOf(noise(600).fill(Number.NaN, 1100, 1101))) expect(problem).toMatch(/NaN/);
    expect((await problemsOf(new Float32Array(1200))).some(Boolean)).toBe(name !== 'power');
  });
});
