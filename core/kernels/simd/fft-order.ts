// Which sample or bin each point of a batch holds. The points form a grid, whose last axis is the one that runs fastest.
// An ordinary transform has one axis. With coprime axes, and samples in the order of Good and Thomas, a transform along
// each axis in turn is the whole transform, and there are no twiddles between them.
import { primeFactors, radices } from './fft-method.js';

export type Axes = readonly number[];

export const pointsIn = (axes: Axes): number => axes.reduce((product, axis) => product * axis, 1);

/** The powers of primes whose product this is. */
export function coprimeAxes(length: number): Axes {
  const primes = primeFactors(length);
  return [...new Set(primes)].map((prime) => pointsIn(primes.filter((factor) => factor === prime)));
}

/** For each point, the sum of a term for each of its coordinates, modulo the number of points. */
function overGrid(axes: Axes, terms: (axis: number, later: number) => ArrayLike<number>): Int32Array {
  const sums = new Int32Array(pointsIn(axes));
  for (const [i, axis] of axes.entries()) {
    const later = pointsIn(axes.slice(i + 1));
    const term = terms(axis, later);
    for (let p = 0; p < sums.length; p++) sums[p] = (sums[p] + term[Math.floor(p / later) % axis]) % sums.length;
  }
  return sums;
}

/** Where the passes leave each bin: with the digits of each coordinate reversed. */
export function binOrder(axes: Axes): Int32Array {
  return overGrid(axes, (axis, later) => {
    const order = new Int32Array(axis);
    let known = 1;
    for (const radix of radices(axis)) {
      const step = (later * axis) / (known * radix);
      for (let bin = known; bin < known * radix; bin++) order[bin] = order[bin - known] + step;
      known *= radix;
    }
    return order;
  });
}

/**
 * Two ways to number the points. By `remainders`, a point's coordinates are its number modulo each axis; by
 * `multiples`, its number is Σ coordinate·points/axis. Samples numbered in one way give bins numbered in the other.
 */
export function numberings(axes: Axes): { remainders: Int32Array; multiples: Int32Array } {
  const points = pointsIn(axes);
  const multiplesFor = (axis: number) => Array.from({ length: axis }, (_, i) => (i * points) / axis);
  return {
    remainders: overGrid(axes, (axis) => multiplesFor(axis).sort((a, b) => (a % axis) - (b % axis))),
    multiples: overGrid(axes, multiplesFor),
  };
}

/** 1, g, g², … modulo a prime, for the least g whose powers reach every residue but 0. */
export function generatorPowers(prime: number): number[] {
  for (let generator = 2; ; generator++) {
    const powers = [1];
    for (let power = generator; power !== 1; power = (power * generator) % prime) powers.push(power);
    if (powers.length === prime - 1) return powers;
  }
}
