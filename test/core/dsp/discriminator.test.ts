import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FmDemodulator } from '../../../core/dsp/analog/fm.js';
import { Samples } from '../../../core/stream/samples.js';
import { BACKENDS } from '../../support/backends.js';
import { errorDb, runInChunks, sameBits, uniform, uniformSamples } from '../../support/processor-jig.js';

/** With this deviation the output is in radians. */
const RADIAN = 1 / (2 * Math.PI);
const complex = (values) => new Samples(Float32Array.from(values), { channels: 1, width: 2 });

/** The difference of two angles, which is not how the kernels find it. */
function steps(x) {
  const angle = (n) => Math.atan2(x[2 * n + 1], x[2 * n]);
  const wrapped = (step) => step - 2 * Math.PI * Math.round(step / (2 * Math.PI));
  return Array.from({ length: x.length / 2 }, (_, n) => (n === 0 ? 0 : wrapped(angle(n) - angle(n - 1))));
}

describe.each(BACKENDS)('the FM demodulator on %s', (backend) => {
  const run = (x, chunks, deviation = RADIAN) =>
    runInChunks((workspace) => new FmDemodulator({ deviation }, x, workspace), x, backend, { chunks });

  test('follows its formula, with the same bits in any chunks', () => {
    const between = (min, max) => fc.integer({ min, max });
    const chunkings = fc.array(between(1, 150), { minLength: 1, maxLength: 3 });
    const property = fc.property(between(1, 5), between(2, 400), chunkings, (channels, length, chunks) => {
      const x = uniformSamples({ channels, width: 2 }, length, length);
      const whole = run(x, [length], 0.1);
      for (const [c, y] of whole.entries()) {
        const expected = steps(x.channel(c)).map((step) => (step * RADIAN) / 0.1);
        expect(errorDb(y, expected)).toBeLessThan(-130);
      }
      expect(sameBits(run(x, chunks, 0.1), whole)).toBe(true);
    });
    fc.assert(property, { seed: 3, numRuns: 40 });
  });

  test.each([1e-42, 1e-30, 1, 3e38])('is as exact at level %d', (level) => {
    const x = complex(uniform(8000).map((value) => level * value));
    const [[y], expected] = [run(x), steps(x.data)];
    expect(Math.max(...expected.map((step, n) => Math.abs(y[n] - step)))).toBeLessThan(5e-7);
  });

  test('loses no digits on a very small step', () => {
    const angles = Array.from({ length: 1000 }, (_, n) => 0.7 + 1e-6 * n);
    const x = complex(angles.flatMap((angle) => [Math.cos(angle), Math.sin(angle)]));
    expect(errorDb(run(x)[0], steps(x.data))).toBeLessThan(-130);
  });

  test('gives each axis and diagonal, and 0 on either side of a zero', () => {
    const points = [1, 0, 1, 1, -1, 1, 0, -1, 0, 1, 0, 1, -0, -0, -1, -1, 0, 0, -1, 0];
    const eighths = Array.from(run(complex(points), undefined, 1 / 8)[0], Math.abs);
    expect(eighths).toEqual([0, 1, 2, 3, 4, 0, 0, 0, 0, 0].map((value) => expect.closeTo(value, 5)));
  });

  test.each([10, 11])('a NaN in float %i spoils only the two steps that touch it', (at) => {
    const [y] = run(complex(uniform(40).with(at, Number.NaN)));
    expect([...y.keys()].filter((n) => Number.isNaN(y[n]))).toEqual([5, 6]);
  });
});
