import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { kaiserWindow, windowedSinc } from '../../../core/design/kaiser.js';
import { designKaiser } from '../../../core/design/lowpass.js';
import { measureLowpass } from '../../../core/design/response.js';
import { rootRaisedCosine } from '../../../core/design/rrc.js';
import { NotMetError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';

/** |H(f)| of symmetric taps, from its definition. */
function gain(taps, f) {
  return Math.abs(taps.reduce((sum, tap, n) => sum + tap * Math.cos(2 * Math.PI * f * (n - (taps.length - 1) / 2)), 0));
}

function measureDirectly(taps, { passband, stopband }, points = 40 * taps.length + 200) {
  const sweep = (from, to) =>
    Array.from({ length: points + 1 }, (_, i) => gain(taps, from + ((to - from) * i) / points));
  const [pass, stop] = [sweep(0, passband), sweep(stopband, 0.5)];
  const power = (values) => values.reduce((sum, value) => sum + value * value, 0);
  return {
    rippleDb: 20 * Math.log10(Math.max(...pass) / Math.min(...pass)),
    attenuationDb: -20 * Math.log10(Math.max(...stop)),
    stopbandPowerDb: 10 * Math.log10(((1 - 2 * stopband) * power(stop)) / points / power(taps)),
  };
}

test('the Kaiser window follows tabulated values of I0', () => {
  // Half-widths 3/5 and 4/5 from the centre give I0(4) and I0(3), over I0(5).
  const window = kaiserWindow(11, 5);
  expect(window[0]).toBeCloseTo(1 / 27.239871823604442, 12);
  expect(window[1]).toBeCloseTo(4.880792585865024 / 27.239871823604442, 12);
  expect(window[8]).toBeCloseTo(11.30192195213633 / 27.239871823604442, 12);
  expect(Array.from(kaiserWindow(1, 5))).toEqual([1]);
});

test.each([
  [801, 4, 0.25],
  [800, 8, 0.35],
  [601, 3.7, 1],
])('a root-raised cosine of %i taps, %f a symbol and roll-off %f has its spectrum', (length, perSymbol, rolloff) => {
  const taps = rootRaisedCosine(length, perSymbol, rolloff);
  for (const part of [0, 0.25, 0.5, 0.75, 1.2]) {
    const f = ((1 - rolloff) / 2 + part * rolloff) / perSymbol;
    expect(gain(taps, f)).toBeCloseTo(Math.cos((Math.min(1, part) * Math.PI) / 2), 2);
  }
});

test.each([
  [64, 0.2, 3, 0.17, 0.23],
  [101, 0.1, 8, 0.05, 0.1251],
  [256, 0.3, 14, 0.28, 0.3176],
  [200, 0.3, 6, 0.1, 0.45],
])('measureLowpass agrees with a direct sweep of %i taps', (length, cutoff, beta, passband, stopband) => {
  const taps = windowedSinc(length, cutoff, beta);
  const [measured, direct] = [measureLowpass, measureDirectly].map((measure) => measure(taps, { passband, stopband }));
  expect(measured.rippleDb / direct.rippleDb).toBeCloseTo(1, 2);
  expect(Math.abs(measured.attenuationDb - direct.attenuationDb)).toBeLessThan(0.02);
  expect(Math.abs(measured.stopbandPowerDb - direct.stopbandPowerDb)).toBeLessThan(0.5);
});

describe('designKaiser', () => {
  const edges = { passband: 0.135, stopband: 0.203 };

  test('an open length meets 0.1 dB and 60 dB by default, with few taps to spare', () => {
    const taps = designKaiser(edges);
    const { rippleDb, attenuationDb } = measureDirectly(taps, edges);
    expect(rippleDb).toBeLessThanOrEqual(0.1);
    expect(attenuationDb).toBeGreaterThanOrEqual(60);
    expect(taps.length).toBeLessThan(60);
    expect(gain(taps, 0)).toBeCloseTo(1, 12);
  });

  test('an open length meets any specification', () => {
    const within = (min, max) => fc.double({ min, max, noNaN: true });
    const cases = fc.tuple(within(0.001, 0.44), within(0.06, 0.4), within(0.001, 3), within(5, 150));
    const property = fc.property(cases, ([passband, transition, ripple, attenuation]) => {
      const wanted = { passband, stopband: Math.min(0.5, passband + transition), ripple, attenuation };
      const { rippleDb, attenuationDb } = measureDirectly(designKaiser(wanted), wanted, 1000);
      expect(rippleDb).toBeLessThanOrEqual(ripple * 1.0001);
      expect(attenuationDb).toBeGreaterThanOrEqual(attenuation - 0.001);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('with a length, only the limits given are enforced', () => {
    expect(measureDirectly(designKaiser({ ...edges, length: 41 }), edges).attenuationDb).toBeGreaterThan(45);
    expect(designKaiser({ ...edges, length: 21, ripple: 2 })).toHaveLength(21);
    expect(designKaiser({ ...edges, length: 1 })).toEqual(Float64Array.of(1));
    expect(designKaiser({ ...edges, length: 5000, attenuation: 200 }).every(Number.isFinite)).toBe(true);
  });

  test('a miss says what was reached and what to change', () => {
    const design = () => designKaiser({ ...edges, length: 41, attenuation: 80 });
    expect(design).toThrow(NotMetError);
    expect(design).toThrow(/41 taps reaches 4\d\.\d dB attenuation \(asked: 80 dB\)/);
    expect(design).toThrow(expect.objectContaining({ hint: expect.stringContaining('about 75 taps') }));
  });

  test('refuses what is past the limits', () => {
    expect(() => designKaiser({ ...edges, length: LIMITS.taps + 1 })).toThrow('past the limit');
    expect(() => designKaiser({ passband: 0.1, stopband: 0.1 + 1e-9 })).toThrow(NotMetError);
    expect(() => designKaiser({ ...edges, attenuation: 1000 })).toThrow(NotMetError);
  });
});
