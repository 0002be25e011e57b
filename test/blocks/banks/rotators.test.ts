import { pipe } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { Channelizer } from '../../../core/dsp/banks/channelizer.js';
import { fractionalChannelizer } from '../../../core/dsp/banks/fractional-channelizer.js';
import { Rotators } from '../../../core/dsp/banks/rotators.js';
import { Resampler } from '../../../core/dsp/filters/resampler.js';
import { backendNamed } from '../../../core/kernels/backends.js';
import { Workspace } from '../../../core/memory/workspace.js';
import { ThreadPool } from '../../../core/threads/thread-pool.js';
import { nodeThreads } from '../../../host/node/threads/node-threads.js';
import { channelizer, commutator, polyphaseBank, Rational, rotators, shifter } from '../../../index.js';
import { testBlock } from '../../support/block-jig.js';
import { placed, sameBits, uniform, uniformSamples } from '../../support/processor-jig.js';
import { receiverFormula } from '../../support/receiver-formula.js';
import { planOf } from './rates-support.js';

describe.each(['complex', 'real'])('on %s samples', (type) => {
  const width = type === 'real' ? 1 : 2;
  const input = Float32Array.from(uniform(width * 700));

  test.each([
    [64, 48, 5, [-25]],
    [64, 64, 1, [7]],
    [64, 64, 0, [-32]],
    [37, 37, 3, [4, -18]],
    [15, 6, 0, [-7]],
    [301, 50, 0, [1, 150]],
  ])('rotators for %d paths, down by %d, equal the formula', async (paths, decimation, offset, channels) => {
    const bank = { paths, decimation, offset, channels, taps: uniform(3 * paths + 5) };
    const wanted = { input, type, chunks: [7], expected: receiverFormula(input, { ...bank, width }) };
    const front = pipe(commutator({ ports: decimation, offset }), polyphaseBank({ paths, taps: bank.taps }));
    expect(planOf(channelizer, bank, 1, type).note).toMatch(/rotators/);
    await testBlock(channelizer(bank), wanted);
    await testBlock(pipe(front, rotators({ channels })), wanted);
    await testBlock(pipe(front, shifter(), rotators({ channels })), wanted);
  });
});

test('the channelizer counts what it chose', () => {
  const plan = (channels) => planOf(channelizer, { paths: 64, decimation: 48, taps: uniform(512), channels }, 1);
  expect(plan([1, 2]).operations).toBeCloseTo((2 * 512 + 2 * 4 * 64) / 48);
  expect(plan([1, 2, 3, 4]).operations).toBeCloseTo((2 * 512 + 2 * 64 * 6) / 48);
  expect(plan([1, 2, 3, 4]).note).toBeUndefined();
});

test('rotators need the paths of a receiver', () => {
  expect(() => planOf(rotators, { channels: [0] }, 1)).toThrow(/takes the paths of a receiver/);
});

test('two threads give the bits of one', async ({ onTestFinished }) => {
  const pool = new ThreadPool(nodeThreads, 2);
  onTestFinished(() => pool.stop());
  pool.start();
  await expect.poll(() => pool.size, { timeout: 60_000 }).toBe(2);
  const [step, filter] = [Rational.of(7.123), { taps: uniform(900), phases: 8, exact: false }];
  const bank = { paths: 20, decimation: 7, offset: 0, position: 0, taps: uniform(200), bins: [3, 19], step, filter };
  const cases = [
    [1, (x, workspace) => new Channelizer({ ...bank, rotators: true }, x, workspace)],
    [1, (x, workspace) => fractionalChannelizer({ ...bank, rotators: false }, x, workspace)],
    [20, (x, workspace) => new Rotators(bank.bins, x, workspace)],
    [2, (x, workspace) => new Resampler({ stages: [{ step, filter }], position: 0 }, x, workspace)],
  ];
  for (const [channels, create] of cases) {
    const x = uniformSamples({ channels, width: 2 }, Math.floor(50_001 / channels));
    const [alone, shared] = [new Workspace(backendNamed('simd')), new Workspace(backendNamed('simd'), pool)].map(
      (workspace) => create(x, workspace).process(placed(x, workspace)).copy().data,
    );
    expect(sameBits([shared], [alone])).toBe(true);
  }
});
