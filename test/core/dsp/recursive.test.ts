import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { impulseResponse, isStable } from '../../../core/design/recursive/allpass.js';
import { designRecursive } from '../../../core/design/recursive/design.js';
import { MagnitudeResponse } from '../../../core/design/response.js';
import { AllpassPaths } from '../../../core/dsp/filters/allpass-paths.js';
import { NotMetError } from '../../../core/errors.js';
import { Samples } from '../../../core/stream/samples.js';
import { BACKENDS, flat } from '../../support/block-jig.js';
import { errorDb, runInChunks, sameBits, uniformSamples } from '../../support/processor-jig.js';

const PHASES = ['nonlinear', 'linear'];
const decibels = (level) => 20 * Math.log10(level);

/** Σ a_k·y[n − k·lag] = Σ a_(N−k)·x[n − k·lag], with a_0 = 1. */
function differenceEquation(x, section, lag) {
  const a = [1, ...section];
  const y = new Float64Array(x.length);
  for (let n = 0; n < x.length; n++) {
    for (let k = 0; k < a.length && k * lag <= n; k++) {
      y[n] += a[a.length - 1 - k] * x[n - k * lag] - (k > 0 ? a[k] * y[n - k * lag] : 0);
    }
  }
  return y;
}

function pathFormula(x, paths) {
  const { channels: ports, width } = x;
  return paths.map((path, r) => {
    const port = x.channel(r % ports);
    const input = Float64Array.from(port, (_, i) => (port[i - Math.floor(r / ports) * width] ?? 0) / paths.length);
    return path.reduce((signal, section) => differenceEquation(signal, section, (width * paths.length) / ports), input);
  });
}

describe.each(PHASES)('%s phase', (phase) => {
  test.each([
    [2, 0.45, 100],
    [3, 0.1, 120],
    [5, 0.47, 50],
    [16, 0.4, 80],
    [64, 0.35, 60],
  ])('%i paths, flat to %f of the spacing, have %i dB in their impulse response', (size, passband, attenuation) => {
    const design = designRecursive({ paths: size, passband, attenuation, phase });
    const response = new MagnitudeResponse(impulseResponse(design.paths, 1e6));
    const band = (centre, half) => response.highest((centre - half) / size, Math.min(0.5, (centre + half) / size));
    const centres = Array.from({ length: Math.floor(size / 2) }, (_, k) => k + 1);
    const reached = -decibels(Math.max(...centres.map((k) => band(k, passband))));
    expect(reached).toBeGreaterThan(attenuation);
    expect(Math.abs(reached - design.attenuationDb)).toBeLessThan(0.2);
    expect(response.at(0)).toBeCloseTo(1, 6);
    expect(decibels(response.lowest(0, passband / size))).toBeCloseTo(-design.rippleDb, 4);
    if (size > 2) expect(decibels(band(1.5, 0.5 - passband))).toBeCloseTo(design.gapDb, 1);
  });

  test('the paths follow their difference equations, in any chunks', () => {
    const shapes = fc.record({
      ports: fc.integer({ min: 1, max: 7 }),
      lag: fc.integer({ min: 1, max: 4 }),
      width: fc.constantFrom(1, 2),
      attenuation: fc.constantFrom(10, 50, 90),
      chunks: fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1, maxLength: 3 }),
    });
    const check = ({ ports, lag, width, attenuation, chunks }) => {
      fc.pre(ports * lag > 1);
      const { paths } = designRecursive({ paths: ports * lag, passband: 0.4, attenuation, phase });
      const x = uniformSamples({ channels: ports, width }, 700);
      const create = (workspace) => new AllpassPaths({ paths }, x, workspace);
      for (const backend of BACKENDS) {
        const whole = runInChunks(create, x, backend);
        expect(errorDb(flat(whole), flat(pathFormula(x, paths)))).toBeLessThan(-120);
        expect(sameBits(runInChunks(create, x, backend, { chunks }), whole)).toBe(true);
      }
    };
    fc.assert(fc.property(shapes, check), { seed: 3, numRuns: 12 });
  });

  test.each(BACKENDS)('on %s, silence after a signal never brings subnormal numbers', (backend) => {
    const { paths } = designRecursive({ paths: 4, passband: 0.4, attenuation: 80, phase });
    const x = Samples.zeros({ channels: 4, width: 2 }, 6000);
    uniformSamples(x, 50).copyTo(x);
    const y = flat(runInChunks((workspace) => new AllpassPaths({ paths }, x, workspace), x, backend));
    expect(y.filter((value) => value !== 0 && Math.abs(value) < 2 ** -100)).toHaveLength(0);
    expect(Math.abs(y.at(-1))).toBeLessThan(1e-20);
  });

  test('what cannot be reached is refused with what was', () => {
    const design = () => designRecursive({ paths: 2, passband: 0.3, attenuation: 200, phase });
    expect(design).toThrow(NotMetError);
    expect(design).toThrow(/reach 1\d\d\.\d dB attenuation \(asked: 200 dB\)/);
  });
});

test('two non-linear paths are as good as the elliptic filter of their order', () => {
  // The degree equation of a half-band elliptic filter of order n: its stop band lies at 2·q^(n/4).
  const root = Math.sqrt(Math.sqrt(1 - Math.tan(0.2 * Math.PI) ** 4));
  const e = (1 - root) / (1 + root) / 2;
  const nome = e + 2 * e ** 5 + 15 * e ** 9;
  const { paths, attenuationDb } = designRecursive({ paths: 2, passband: 0.4, attenuation: 80, phase: 'nonlinear' });
  expect(paths.flat()).toHaveLength(5);
  expect(Math.abs(attenuationDb + decibels(2 * nome ** (11 / 4)))).toBeLessThan(0.2);
});

test('the first path of a linear-phase bank is a pure delay', () => {
  const { paths, delay } = designRecursive({ paths: 8, passband: 0.4, attenuation: 60, phase: 'linear' });
  const first = impulseResponse(paths, 1e6).filter((_, n) => n % 8 === 0);
  expect(first).toEqual(first.map((_, q) => (8 * q === delay ? 1 / 8 : 0)));
});

test('a section is stable only with all its poles inside the unit circle', () => {
  const withPoles = (p, q) => [-p - q, p * q];
  expect(isStable(withPoles(0.99, -0.9))).toBe(true);
  expect(isStable(withPoles(1.01, 0.1))).toBe(false);
  expect(isStable([Number.NaN])).toBe(false);
});
