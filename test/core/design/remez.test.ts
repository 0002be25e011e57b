import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exchange } from '../../../core/design/exchange.js';
import { byAnyMethod, byKaiser, byRemez, designAuto, estimateLength } from '../../../core/design/methods.js';
import { lowpassBands } from '../../../core/design/specification.js';
import { NotMetError } from '../../../core/errors.js';
import { dB, gain, peakDb, powerDb, rippleDb, sweep } from '../../support/filter-sweep.js';

const lowpass = (passband, stopband, rest = {}) => ({ bands: lowpassBands({ passband, stopband }), ...rest });

const bandsOf = (firstPasses, ...edges) =>
  Array.from({ length: edges.length / 2 }, (_, i) => ({
    from: edges[2 * i],
    to: edges[2 * i + 1],
    pass: (i % 2 === 0) === firstPasses,
  }));

function expectMet(taps, { bands, ripple = 0.1, attenuation = 60 }) {
  for (const { from, to, pass } of bands) {
    if (pass) {
      expect(rippleDb(taps, from, to)).toBeLessThanOrEqual(ripple);
      expect(Math.abs(dB(gain(taps, from)))).toBeLessThanOrEqual(ripple);
    } else expect(peakDb(taps, from, to)).toBeLessThanOrEqual(-attenuation);
  }
}

test.each([31, 64, 201])('the error of %i taps alternates as often as only the best filter can', (length) => {
  const bands = bandsOf(true, 0, 0.2, 0.23, 0.5);
  const weights = [1, 7];
  const { taps, error } = exchange({ length, bands, weight: (_, band) => weights[band] });
  const amplitude = (f) => taps.reduce((sum, h, n) => sum + h * Math.cos(2 * Math.PI * f * (n - (length - 1) / 2)), 0);
  const errors = bands.flatMap(({ from, to, pass }, band) =>
    Array.from({ length: 6001 }, (_, i) => weights[band] * (Number(pass) - amplitude(from + ((to - from) * i) / 6000))),
  );
  expect(Math.max(...errors.map(Math.abs)) / error).toBeCloseTo(1, 2);
  const signs = errors.filter((value) => Math.abs(value) > 0.99 * error).map(Math.sign);
  expect(signs.filter((sign, i) => sign !== signs[i - 1]).length).toBeGreaterThan(Math.ceil(length / 2));
});

test.each([{}, { ripple: 0.2, attenuation: 58 }])("the paper's prototype, flat and falling, given %o", (limits) => {
  const paper = lowpass(96 / 12288, 160 / 12288, { length: 512, ...limits });
  const [flat, falling] = [0, 6].map((falloff) => byRemez({ ...paper, falloff }).taps);
  for (const taps of [flat, falling]) expectMet(taps, { ...paper, ripple: 0.2, attenuation: 58 });
  expect(powerDb(flat, 160 / 12288) - powerDb(falling, 160 / 12288)).toBeGreaterThan(10);
  expect(peakDb(falling, 0.1, 0.11) - peakDb(falling, 0.2, 0.21)).toBeCloseTo(6, 0);
});

test.each([
  [401, 0.1, 0.15],
  [542, 0.155, 0.2],
])('%i taps, far more than needed, give a good filter', (length, passband, stopband) => {
  const wanted = lowpass(passband, stopband, { length });
  const { taps, remarks } = byRemez(wanted);
  expect(taps).toHaveLength(length);
  expect(taps).toEqual(taps.toReversed());
  expectMet(taps, { ...wanted, ripple: 1e-5, attenuation: 160 });
  expect(remarks.join()).toContain('padded with zeros');
});

test('a gain peak between the bands is reported and removed', () => {
  const bands = bandsOf(false, 0, 0.29, 0.301, 0.36, 0.402, 0.5);
  const { taps, remarks } = byRemez({ bands, length: 200 });
  expect(remarks.join()).toMatch(/peaks at \+\d\d\.\d dB between the bands/);
  expect(peakDb(taps, 0, 0.5)).toBeLessThan(0.45);
  expectMet(taps, { bands, ripple: 0.45, attenuation: 50 });
});

test('an open length is the least that meets the limits', () => {
  const wanted = lowpass(0.135, 0.203, { ripple: 0.1, attenuation: 60 });
  const { taps } = byRemez(wanted);
  expectMet(taps, wanted);
  expect(() => byRemez({ ...wanted, length: taps.length - 1 })).toThrow(NotMetError);
});

test.each([
  ['remez', byRemez],
  ['interpolated remez', byAnyMethod],
])('a prototype for 64 channels is met by %s, and says so', (method, design) => {
  const wanted = lowpass(0.4 / 64, 0.6 / 64, { attenuation: 80 });
  const result = design(wanted);
  expectMet(result.taps, wanted);
  expect(result.method).toBe(method);
  expect(result.taps.length).toBeLessThan(1150);
});

test('auto serves 4,096 paths with under 85,000 taps', () => {
  const [passband, stopband] = [0.4 / 4096, 0.6 / 4096];
  const { taps, remarks } = designAuto({ passband, stopband, ripple: 0.1, attenuation: 80 });
  expect(taps.length).toBeLessThan(85_000);
  expect(rippleDb(taps, 0, passband)).toBeLessThanOrEqual(0.1);
  expect(peakDb(taps, stopband, 2 * stopband)).toBeLessThanOrEqual(-80);
  const image = 1 / Number(/interpolated by (\d+)/.exec(remarks[0])[1]);
  expect(peakDb(taps, image - stopband, image + stopband)).toBeLessThanOrEqual(-80);
});

test('auto meets any low-pass, at about the estimated length', () => {
  const within = (min, max) => fc.double({ min, max, noNaN: true });
  const cases = fc.tuple(within(0.03, 0.5), within(0.05, 0.7), within(0.01, 1), within(40, 130));
  const property = fc.property(cases, ([stopband, part, ripple, attenuation]) => {
    const wanted = { passband: part * stopband, stopband, ripple, attenuation };
    const { taps } = designAuto(wanted);
    expectMet(taps, lowpass(wanted.passband, stopband, { ripple, attenuation }));
    expect(taps.length).toBeLessThan(1.25 * estimateLength(wanted) + 5);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test.each([1000, 1001])('an interpolated design has exactly the %i symmetric taps asked for', (length) => {
  const wanted = lowpass(0.01, 0.013, { length, attenuation: 60, falloff: 6 });
  const { taps, method } = byAnyMethod(wanted);
  expect([method, taps.length]).toEqual(['interpolated remez', length]);
  expect(taps).toEqual(taps.toReversed());
  expect(peakDb(taps, 0.013, 0.5)).toBeLessThan(-60);
  expect(peakDb(taps, 0.104, 0.5)).toBeLessThan(-77.9);
});

test('auto takes a window where the exchange cannot reach', () => {
  const wanted = lowpass(0.1, 0.2, { ripple: 1e-10, attenuation: 230 });
  expect(() => byRemez(wanted)).toThrow(/does not converge/);
  const { taps, method } = byAnyMethod(wanted);
  expect(method).toBe('kaiser');
  expect(peakDb(taps, 0.2, 0.5)).toBeLessThan(-230);
});

test.each([
  ['high-pass', bandsOf(false, 0, 0.2, 0.25, 0.5)],
  ['band-stop', bandsOf(true, 0, 0.1, 0.14, 0.2, 0.26, 0.5)],
  ['two-band', bandsOf(false, 0, 0.05, 0.08, 0.15, 0.18, 0.25, 0.3, 0.35, 0.42, 0.5)],
])('a %s filter is met by each method', (_, bands) => {
  for (const design of [byRemez, byKaiser, byAnyMethod]) {
    const { taps } = design({ bands });
    expectMet(taps, { bands });
    expect(peakDb(taps, 0, 0.5)).toBeLessThan(0.11);
  }
});

test('with a length and one limit, the other band gives way', () => {
  expect(peakDb(byRemez(lowpass(0.135, 0.203, { length: 41, attenuation: 75 })).taps, 0.203, 0.5)).toBeLessThan(-75);
  expect(rippleDb(byRemez(lowpass(0.135, 0.203, { length: 41, ripple: 0.01 })).taps, 0, 0.135)).toBeLessThan(0.01);
});

test('rounded taps are whole steps of a signed word, and are what meets the limits', () => {
  const wanted = lowpass(0.04, 0.06, { bits: 12 });
  const { taps } = byRemez(wanted);
  const words = taps.map((tap) => (2047 * tap) / Math.max(...taps));
  expect(words.every((word) => Math.abs(word - Math.round(word)) < 1e-9)).toBe(true);
  expectMet(taps, wanted);
  expect(() => byRemez({ ...wanted, bits: 6 })).toThrow(/rounded to 6 bits, reaches \d\d\.\d dB/);
});

test('a band-pass that is too short cannot meet its attenuation by passing little', () => {
  const bands = bandsOf(false, 0, 0.05, 0.1, 0.2, 0.25, 0.5);
  expect(() => byRemez({ bands, length: 4, attenuation: 15 })).toThrow(NotMetError);
});

test('any length gives finite taps with a gain of 1', () => {
  for (let length = 1; length < 12; length++) {
    expect(sweep(byRemez(lowpass(0.1, 0.2, { length })).taps, 0, 0, 1)[0]).toBeCloseTo(1, 12);
  }
});
