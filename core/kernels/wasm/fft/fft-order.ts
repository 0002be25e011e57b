// Which sample or bin each point of a batch holds. The points form a grid, whose last axis is the one that runs fastest.
// With coprime axes, and samples in the order of Good and Thomas, a transform along each axis in turn is the whole
// transform, and there are no twiddles between them.
import { primeFactors, radices } from './fft-method.js';

export type Axes = readonly number[];

export const pointsIn = (axes: Axes): number => axes.reduce((product, axis) => product * axis, 1);

/** The powers of primes whose product this is. */
export function coprimeAxes(length: number): Axes {
  const primes = primeFactors(length);
  return [...new Set(primes)].map((prime) => pointsIn(primes.filter((factor) => factor === prime)));
}

/** For each number below that of the points, the point whose coordinate on each axis `coordinates` gives for it. */
function overGrid(axes: Axes, coordinates: (axis: number) => ArrayLike<number>): Int32Array {
  const points = new Int32Array(pointsIn(axes));
  for (const axis of axes) {
    const coordinate = coordinates(axis);
    for (let n = 0; n < points.length; n++) points[n] = points[n] * axis + coordinate[n % axis];
  }
  return points;
}

/** The point of each sample: its coordinates are its number modulo each axis. */
export const sampleOrder = (axes: Axes): Int32Array => overGrid(axes, (axis) => new Int32Array(axis).map((_, i) => i));

/** The point of each bin. Bin Σ k·points/axis is bin k of each axis, which its passes leave with the digits reversed. */
export function binOrder(axes: Axes): Int32Array {
  return overGrid(axes, (axis) => {
    const others = pointsIn(axes) / axis;
    const coordinates = new Int32Array(axis);
    const places = digitsReversed(axis);
    for (let k = 0; k < axis; k++) coordinates[(k * others) % axis] = places[k];
    return coordinates;
  });
}

function digitsReversed(length: number): Int32Array {
  const order = new Int32Array(length);
  let known = 1;
  for (const radix of radices(length)) {
    const step = length / (known * radix);
    for (let bin = known; bin < known * radix; bin++) order[bin] = order[bin - known] + step;
    known *= radix;
  }
  return order;
}

/** 1, g, g², … modulo a prime, for the least g whose powers reach every residue but 0. */
export function generatorPowers(prime: number): number[] {
  for (let generator = 2; ; generator++) {
    const powers = [1];
    for (let power = generator; power !== 1; power = (power * generator) % prime) powers.push(power);
    if (powers.length === prime - 1) return powers;
  }
}
