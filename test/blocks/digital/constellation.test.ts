import { describe, expect, test } from 'vitest';
import { bitsBetween } from '../../../core/dsp/digital/bits.js';
import { CONSTELLATIONS } from '../../../core/dsp/digital/constellation.js';
import { PointConstellation } from '../../../core/dsp/digital/point-constellation.js';

describe.each(Object.entries(CONSTELLATIONS))('%s', (_, constellation) => {
  const { points, bitsPerSymbol, margin } = constellation;
  const symbols = Array.from({ length: 2 ** bitsPerSymbol }, (_, s) => s);
  const distance = (s, re, im) => Math.hypot(points[2 * s] - re, points[2 * s + 1] - im);

  test('has unit mean power, and neighbours differ in one bit', () => {
    expect(points.reduce((sum, v) => sum + v * v, 0) / symbols.length).toBeCloseTo(1, 12);
    for (const a of symbols) {
      const neighbours = symbols.filter((b) => b !== a && distance(b, points[2 * a], points[2 * a + 1]) < 2.1 * margin);
      expect(new Set(neighbours.map((b) => bitsBetween(a, b)))).toEqual(new Set([1]));
    }
  });

  test('decides as a search of all points does', () => {
    for (let i = 1; i < 500; i++) {
      const [re, im] = [1.5 * Math.sin(i), 1.5 * Math.cos(i * i)];
      const least = Math.min(...symbols.map((s) => distance(s, re, im)));
      expect(distance(constellation.nearest(re, im), re, im)).toBe(least);
    }
  });
});

test('bit error rates are those of the closed forms', () => {
  // Q(1), Q(3), Q(5)
  const [q1, q3, q5] = [0.15865525393145707, 0.0013498980316300933, 2.866515718791933e-7];
  expect(CONSTELLATIONS.bpsk.bitErrorRate(1 / 2)).toBeCloseTo(q1, 14);
  expect(CONSTELLATIONS.qpsk.bitErrorRate(25 / 2) / q5).toBeCloseTo(1, 12);
  expect(CONSTELLATIONS.qam16.bitErrorRate(5 / 4)).toBeCloseTo((3 * q1 + 2 * q3 - q5) / 4, 14);
  expect(CONSTELLATIONS.qam64.bitErrorRate(7 / 2)).toBeCloseTo((7 * q1 + 6 * q3 - q5) / 12, 14);
});

test.each(['bpsk', 'qpsk', 'qam16'])(
  'the points of %s, given as a list, have its symmetry, margin and error rate',
  (name) => {
    const square = CONSTELLATIONS[name];
    const listed = new PointConstellation(square.points.map((value) => 3 * value));
    expect(listed.symmetry).toBe(square.symmetry);
    expect(listed.margin).toBeCloseTo(square.margin, 12);
    for (const ebN0 of [0.5, 10]) expect(listed.bitErrorRate(ebN0) / square.bitErrorRate(ebN0)).toBeCloseTo(1, 3);
  },
);
