import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { Synthesizer } from '../../../core/dsp/banks/synthesizer.js';
import { backendNamed } from '../../../core/kernels/backends.js';
import { Workspace } from '../../../core/memory/workspace.js';
import { ThreadPool } from '../../../core/threads/thread-pool.js';
import { nodeThreads } from '../../../host/node/threads/node-threads.js';
import { BACKENDS, VECTOR_BACKENDS } from '../../support/backends.js';
import { errorDb, placed, runInChunks, sameBits, uniform, uniformSamples } from '../../support/processor-jig.js';
import { transmitterFormula } from '../../support/transmitter-formula.js';

function check({
  paths,
  interpolation,
  length,
  frames = 45,
  width = 2,
  real = false,
  flush = true,
  chunks = [1, 6, 37],
}) {
  const bins = [...new Set([paths - 1, 0, paths >> 1, 1, 2, 7, 11].map((k) => k % paths))];
  const options = { paths, interpolation, taps: uniform(length, 7), bins, real };
  const x = uniformSamples({ channels: bins.length, width }, frames);
  const inputs = bins.map((_, c) => x.channel(c));
  const expected = transmitterFormula(inputs, { ...options, channels: bins, width, flush });
  const create = (workspace) => new Synthesizer(options, x, workspace);
  for (const backend of BACKENDS) {
    const whole = runInChunks(create, x, backend, { flush });
    expect(errorDb(whole[0], expected), backend).toBeLessThan(-110);
    expect(sameBits(runInChunks(create, x, backend, { flush, chunks }), whole), backend).toBe(true);
  }
}

test.each(BACKENDS)('on %s, the carriers count from the position of the first sample', (backend) => {
  const options = { paths: 10, interpolation: 7, taps: uniform(30), bins: [3] };
  const x = uniformSamples({ channels: 1, width: 2 }, 20);
  const late = Float32Array.from([0, 0, 0, 0, ...x.channel(0)]);
  const expected = transmitterFormula([late], { ...options, channels: [3], width: 2, flush: false });
  const [actual] = runInChunks((workspace) => new Synthesizer({ ...options, position: 14 }, x, workspace), x, backend);
  expect(errorDb(actual, expected.slice(28))).toBeLessThan(-110);
});

test.each([
  [64, 96, 3072],
  [40, 56, 600],
  [15, 6, 91],
  [64, 64, 512],
  [1, 1, 1],
  [8, 20, 3],
  [1021, 300, 2000],
  [1024, 512, 4097],
])('M = %i, U = %i and %i taps equal the formula, complex and real', (paths, interpolation, length) => {
  check({ paths, interpolation, length });
  check({ paths, interpolation, length, real: true });
});

test('paths of thousands of taps equal the formula', () => {
  check({ paths: 2, interpolation: 1, length: 2500, frames: 2600, flush: false, chunks: [999] });
});

test('any shape equals the formula, in any chunks', () => {
  const size = (max) => fc.integer({ min: 1, max });
  const shape = fc.record({
    paths: size(70),
    interpolation: size(70),
    length: size(300),
    frames: fc.integer({ min: 8, max: 80 }),
    width: size(2),
    real: fc.boolean(),
    flush: fc.boolean(),
    chunks: fc.array(size(40), { minLength: 1, maxLength: 3 }),
  });
  fc.assert(fc.property(shape, check), { seed: 1, numRuns: 120 });
});

test.each(VECTOR_BACKENDS)('three threads give the bits of one on %s', async (backend) => {
  const pool = new ThreadPool(nodeThreads, 3);
  onTestFinished(() => pool.stop());
  pool.split(2, 1, 1e9, () => {});
  pool.start();
  await expect.poll(() => pool.size, { timeout: 60_000 }).toBe(3);
  const x = uniformSamples({ channels: 3, width: 2 }, 3001);
  for (const [paths, interpolation, length, real] of [
    [64, 96, 3072],
    [15, 6, 91],
    [13, 13, 13],
    [16, 9, 300, true],
    [8, 3, 99],
  ]) {
    const options = { paths, interpolation, taps: uniform(length), bins: [0, 1, paths - 1], real };
    const [alone, shared] = [new Workspace(backendNamed(backend)), new Workspace(backendNamed(backend), pool)].map(
      (workspace) => {
        const [bank, input] = [new Synthesizer(options, x, workspace), placed(x, workspace)];
        const outputs = [3001, 5, 3001, 1100, 33, 2999].map(
          (frames) => bank.process(input.slice(0, frames)).copy().data,
        );
        workspace.release();
        return outputs;
      },
    );
    expect(sameBits(shared, alone), `${paths}/${interpolation}`).toBe(true);
  }
});
