import { describe, expect, test } from 'vitest';
import { Adder, Gain, RealPart, Selector, Sum } from '../../../core/dsp/arithmetic.js';
import { backendNamed } from '../../../core/kernels/backends.js';
import { Workspace } from '../../../core/memory/workspace.js';
import { BACKENDS } from '../../support/backends.js';
import { errorDb, placed, runInChunks, sameBits, uniformSamples } from '../../support/processor-jig.js';

test.each(BACKENDS)('on %s, RealPart keeps I whatever the chunks', (backend) => {
  const x = uniformSamples({ channels: 3, width: 2 }, 101);
  const expected = [0, 1, 2].map((c) => x.channel(c).filter((_, i) => i % 2 === 0));
  const create = (workspace) => new RealPart({}, x, workspace);
  expect(sameBits(runInChunks(create, x, backend, { chunks: [1, 0, 7, 30] }), expected)).toBe(true);
});

describe.each(BACKENDS.flatMap((backend) => [1, 2].map((width) => ({ backend, width }))))(
  'arithmetic on $backend, width $width',
  ({ backend, width }) => {
    function run(Type, options, x) {
      const create = (workspace) => new Type(options, x, workspace);
      const whole = runInChunks(create, x, backend);
      expect(sameBits(runInChunks(create, x, backend, { chunks: [1, 0, 7, 30] }), whole)).toBe(true);
      return whole;
    }
    const total = (runs) => Array.from(runs[0], (_, i) => runs.reduce((sum, values) => sum + values[i], 0));
    const x = uniformSamples({ channels: 3, width }, 101);

    test('a real gain keeps the sample type', () => {
      const expected = Array.from(x.channel(2), (value) => -0.3 * value);
      expect(errorDb(run(Gain, { re: -0.3, im: 0 }, x)[2], expected)).toBeLessThan(-140);
    });

    test('a complex gain gives complex samples', () => {
      const input = x.channel(1);
      const expected = Array.from({ length: x.length }, (_, n) => {
        const [re, im] = [input[n * width], width === 2 ? input[2 * n + 1] : 0];
        return [0.3 * re + 2 * im, 0.3 * im - 2 * re];
      });
      expect(errorDb(run(Gain, { re: 0.3, im: -2 }, x)[1], expected.flat())).toBeLessThan(-140);
    });

    test.each([1, 50, 5000])('Sum adds %i channels', (channels) => {
      const bundle = uniformSamples({ channels, width }, 45);
      const expected = total(Array.from({ length: channels }, (_, c) => bundle.channel(c)));
      expect(errorDb(run(Sum, {}, bundle)[0], expected)).toBeLessThan(-135);
    });

    test.each([1, 2, 5])('Adder adds %i inputs', (count) => {
      const workspace = new Workspace(backendNamed(backend));
      const xs = Array.from({ length: count }, (_, i) => placed(uniformSamples(x, 101, i + 1), workspace, i));
      const y = new Adder({}, x, workspace).process(...xs);
      for (const c of [0, 1, 2]) {
        expect(errorDb(y.channel(c), total(xs.map((input) => input.channel(c))))).toBeLessThan(-140);
      }
    });

    test.each([1e-40, 1, 1e30])('the energy of any stretch is exact at level %s', (level) => {
      const workspace = new Workspace(backendNamed(backend));
      const values = placed(x, workspace).channel(1);
      values.set(values.map((value) => level * value));
      for (const count of [1, 7, 8, 9, 64, 98]) {
        const expected = Array.from(values.subarray(3, 3 + count)).reduce((sum, value) => sum + value ** 2, 0);
        expect(workspace.kernels.arithmetic.energy(values, 3, 3 + count) / expected).toBeCloseTo(1, 13);
      }
    });

    test('Selector gives the channels in the order asked for', () => {
      expect(run(Selector, { positions: [2, 0, 2] }, x)).toEqual([x.channel(2), x.channel(0), x.channel(2)]);
    });
  },
);
