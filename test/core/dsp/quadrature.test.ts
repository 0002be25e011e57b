import { describe, expect, test } from 'vitest';
import { MirrorPairs } from '../../../core/dsp/impairments/mirror-pairs.js';
import { backendNamed } from '../../../core/kernels/backends.js';
import { Workspace } from '../../../core/memory/workspace.js';
import { BACKENDS } from '../../support/backends.js';
import { errorDb, placed, uniformSamples } from '../../support/processor-jig.js';

const ONE = { channels: 1, width: 2 };
const range = (length) => Array.from({ length }, (_, i) => i);
const sumOf = (length, term) => range(length).reduce((sum, i) => sum + term(i), 0);

describe.each(BACKENDS)('quadrature kernels on %s', (backend) => {
  const workspace = new Workspace(backendNamed(backend));
  const kernels = workspace.kernels.quadrature();
  const x = placed(uniformSamples(ONE, 101), workspace, 1).channel(0);
  const dc = { re: 0.25, im: -0.4 };

  test('map applies its matrix and offset, and writes no further', () => {
    const y = workspace.floats(x.length + 2);
    kernels.map({ ii: 1.1, iq: -0.2, qi: 0.3, qq: 0.7, dc }, x, y);
    const expected = range(101).flatMap((n) => [
      1.1 * x[2 * n] - 0.2 * x[2 * n + 1] + 0.25,
      0.3 * x[2 * n] + 0.7 * x[2 * n + 1] - 0.4,
    ]);
    expect(errorDb(y, [...expected, 0, 0])).toBeLessThan(-145);
  });

  test('mean gives each part', () => {
    const [re, im] = [0, 1].map((part) => expect.closeTo(sumOf(101, (n) => x[2 * n + part]) / 101, 14));
    expect(kernels.mean(x)).toEqual({ re, im });
  });

  test('frames are windowed, overlap, and have the offset taken off', () => {
    const window = workspace.doubles(30);
    window.set(range(30).map((n) => 1 / (n + 1)));
    const y = workspace.buffer({ channels: 30, width: 2 }).take(5);
    kernels.frames(x, dc, window, 17, y);
    for (const n of range(30)) {
      const expected = range(5).flatMap((m) =>
        [dc.re, dc.im].map((mean, i) => (x[2 * (17 * m + n) + i] - mean) / (n + 1)),
      );
      expect(errorDb(y.channel(n), expected)).toBeLessThan(-140);
    }
  });

  test.each([1e-40, 1, 1e30])('mirrors pairs each bin with its negative, at level %s', (level) => {
    const spectra = placed(uniformSamples({ channels: 8, width: 2 }, 3), workspace);
    for (const k of range(8)) spectra.channel(k).set(spectra.channel(k).map((value) => level * value));
    const sums = workspace.doubles(20).fill(1);
    kernels.mirrors(spectra, sums);
    const expected = [0, 7, 6, 5, 4].flatMap((mirror, k) => {
      const product = (p, i, q, j) => sumOf(3, (m) => spectra.channel(p)[2 * m + i] * spectra.channel(q)[2 * m + j]);
      return [
        product(k, 0, k, 0) + product(k, 1, k, 1),
        product(mirror, 0, mirror, 0) + product(mirror, 1, mirror, 1),
        product(k, 0, mirror, 0) - product(k, 1, mirror, 1),
        product(k, 0, mirror, 1) + product(k, 1, mirror, 0),
      ];
    });
    expect(errorDb(sums, expected)).toBeLessThan(-280);
  });
});

test.each([0, 5, 10, 11, 21, 22, 27, 32])('the past of bin %i of 64 is scaled once, pooled or not', (k) => {
  const batch = (ratio) => {
    const mirrors = new Float64Array(4 * 33);
    mirrors.set([1, 1, 2 * ratio, 0], 4 * k);
    return mirrors;
  };
  const pairs = new MirrorPairs(64);
  pairs.add(batch(0.3), 4, 0.5);
  pairs.add(batch(0), 4, 0.5);
  const { re: w } = pairs.image();
  expect(w / (1 + w * w)).toBeCloseTo((0.5 * 0.3) / (0.5 + 1), 12);
});
