import { expect, it } from 'vitest';
import { designFilter } from '../../index.js';

const amplitude = (taps, f) =>
  taps.reduce((sum, tap, n) => sum + tap * Math.cos(2 * Math.PI * f * (n - (taps.length - 1) / 2)), 0);
const levels = (gain, from, to) =>
  Array.from({ length: 801 }, (_, i) => 20 * Math.log10(Math.abs(gain(from + ((to - from) * i) / 800))));

it.each([
  [0.01, 70, undefined],
  [0.1, 120, undefined],
  [0.2, 60, 14],
  [0.24, 80, undefined],
])('a half-band to %f at %f dB has true zeros', (passband, attenuation, bits) => {
  const { taps } = designFilter({ design: 'half_band', sampleRate: 1, passband, attenuation, bits });
  const centre = (taps.length - 1) / 2;
  expect(taps.length % 4).toBe(3);
  expect(taps[centre]).toBe(0.5);
  expect(taps.filter((tap, n) => n % 2 === 1 && n !== centre && tap !== 0)).toEqual([]);
  expect(Math.max(...levels((f) => amplitude(taps, f), 0.5 - passband, 0.5))).toBeLessThan(0.01 - attenuation);
});

it('a half-band refuses a length that would end in zeros', () => {
  expect(() => designFilter({ design: 'half_band', sampleRate: 1, passband: 0.1, length: 21 })).toThrow(/3, 7, 11/);
});

it('a compensator makes a CIC filter flat', () => {
  const edges = { sampleRate: 1, passband: 0.2, stopband: 0.3, ripple: 0.05, attenuation: 70 };
  const { taps, rippleDb } = designFilter({ design: 'cic_compensator', stages: 5, rateChange: 10, ...edges });
  const both = (f) => amplitude(taps, f) * amplitude(Array(10).fill(0.1), f / 10) ** 5;
  const passed = levels(both, 0, 0.2);
  expect(Math.max(...passed) - Math.min(...passed)).toBeCloseTo(rippleDb, 3);
  expect(rippleDb).toBeLessThanOrEqual(0.05);
  expect(Math.max(...levels(both, 0.3, 0.5))).toBeLessThan(-70);
});
