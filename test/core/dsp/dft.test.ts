import { describe, expect, test } from 'vitest';
import { Dft } from '../../../core/dsp/dft.js';
import { Fourier } from '../../../core/dsp/fourier.js';
import { cheapestMethod } from '../../../core/kernels/wasm/fft/fft-method.js';
import { BACKENDS } from '../../support/backends.js';
import { errorDb, runInChunks, sameBits, uniform, uniformSamples } from '../../support/processor-jig.js';

const SMALL = Array.from({ length: 100 }, (_, i) => i + 1);
// Of the primes, 541 and 601 are one more than a product of several powers: 4·27·5 and 8·3·25.
const LARGE = [121, 128, 243, 257, 360, 512, 541, 601, 625, 1001, 1019, 1021, 2038, 2048, 2310, 4099, 6000, 10_007];

/** One bin of the transform of the complex values `point(n)`, by its definition. */
function binFormula(point, size, bin, direction) {
  let [sumRe, sumIm] = [0, 0];
  for (let n = 0; n < size; n++) {
    const [re, im] = point(n);
    const angle = ((direction === 'forward' ? -2 : 2) * Math.PI * ((bin * n) % size)) / size;
    sumRe += re * Math.cos(angle) - im * Math.sin(angle);
    sumIm += re * Math.sin(angle) + im * Math.cos(angle);
  }
  return [sumRe, sumIm];
}

/** Every bin of a small transform and a spread of a large one's, from the top down. */
function binsOf(size) {
  const step = size <= 128 ? 1 : Math.ceil(size / 9);
  return Array.from({ length: Math.ceil(size / step) }, (_, i) => (size - i * step) % size);
}

test('the sizes under test reach every method of the SIMD transform', () => {
  const kinds = new Set([...SMALL, ...LARGE].map((size) => cheapestMethod(size).kind));
  expect([...kinds].sort()).toEqual(['bluestein', 'direct', 'rader']);
});

describe.each(['forward', 'inverse'])('%s', (direction) => {
  test('Fourier equals the definition at any size', () => {
    for (const size of [...SMALL, ...LARGE]) {
      const x = uniform(2 * size, size);
      const y = new Fourier(size)[direction](x);
      const actual = binsOf(size).flatMap((k) => [y[2 * k], y[2 * k + 1]]);
      const expected = binsOf(size).flatMap((k) => binFormula((n) => [x[2 * n], x[2 * n + 1]], size, k, direction));
      expect(errorDb(actual, expected), `size ${size}`).toBeLessThan(-270);
    }
  });

  test.each(BACKENDS)('Dft on %s equals the definition at any size, with the same bits in any chunks', (backend) => {
    const width = direction === 'forward' ? 1 : 2;
    for (const size of [...SMALL, ...LARGE]) {
      const x = uniformSamples({ channels: size, width }, size < 20 ? 70 : 10, size);
      const bins = binsOf(size);
      const create = (workspace) => new Dft({ direction, bins }, x, workspace);
      const whole = runInChunks(create, x, backend);
      const frame = (m) => (n) => [
        x.data[n * x.stride + m * width],
        width === 2 ? x.data[n * x.stride + 2 * m + 1] : 0,
      ];
      const channel = (k) => Array.from({ length: x.length }, (_, m) => binFormula(frame(m), size, k, direction));
      const actual = whole.flatMap((y) => Array.from(y));
      expect(errorDb(actual, bins.map(channel).flat(2)), `size ${size}`).toBeLessThan(-130);
      expect(sameBits(runInChunks(create, x, backend, { chunks: [3, 0, 6] }), whole), `size ${size}`).toBe(true);
    }
  });
});
