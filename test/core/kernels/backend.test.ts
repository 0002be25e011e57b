import { expect, test } from 'vitest';
import { Fir } from '../../../core/dsp/filters/fir.js';
import { Mixer } from '../../../core/dsp/filters/mixer.js';
import { backendNamed } from '../../../core/kernels/backends.js';
import { referenceFir } from '../../../core/kernels/reference/fir.js';
import { simd } from '../../../core/kernels/wasm/index.js';
import { Workspace } from '../../../core/memory/workspace.js';
import { Rational } from '../../../core/stream/rational.js';
import { BACKENDS } from '../../support/backends.js';
import { placed, uniform, uniformSamples } from '../../support/processor-jig.js';

test.each(BACKENDS)('a block sees the name of the %s backend', (name) => {
  expect(new Workspace(backendNamed(name)).backend).toBe(name);
});

test('a backend can replace one kernel of another, and keep the rest', () => {
  const mixed = { ...simd, kernels: (workspace) => ({ ...simd.kernels(workspace), fir: referenceFir }) };
  const x = uniformSamples({ channels: 1, width: 2 }, 200);
  const outputOn = (backend, Filter, options) => {
    const workspace = new Workspace(backend);
    return new Filter(options, x, workspace).process(placed(x, workspace)).copy().data;
  };
  const fir = [Fir, { taps: uniform(50), interpolation: 1, decimation: 1, offset: 0 }];
  const mixer = [Mixer, { cycles: [Rational.of(100, 1001)], position: 0 }];

  // The two backends round differently, so the bits show whose kernel ran.
  expect(outputOn(mixed, ...fir)).toEqual(outputOn(backendNamed('reference'), ...fir));
  expect(outputOn(mixed, ...fir)).not.toEqual(outputOn(simd, ...fir));
  expect(outputOn(mixed, ...mixer)).toEqual(outputOn(simd, ...mixer));
});
