import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Rational } from '../../../index.js';

test('decimals and thirds are exact', () => {
  expect(Rational.of(0.1).plus(0.2).equals(0.3)).toBe(true);
  expect(`${Rational.of(25_000, 3).times(-1.5e-3)}`).toBe('-25/2');
  expect([-2.5, 2.5, 3].flatMap((x) => [Rational.of(x).floor(), Rational.of(x).ceil()])).toEqual([-3, -2, 2, 3, 3, 3]);
});

test('every double survives the trip through a fraction', () => {
  const survives = (x) => Rational.of(x).toNumber() === x;
  fc.assert(fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), survives), { seed: 1 });
});
