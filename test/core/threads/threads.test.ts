import { afterEach, describe, expect, test } from 'vitest';
import { Channelizer } from '../../../core/dsp/banks/channelizer.js';
import { Decoder } from '../../../core/dsp/codec.js';
import { Fir } from '../../../core/dsp/filters/fir.js';
import { Mixer } from '../../../core/dsp/filters/mixer.js';
import { backendNamed } from '../../../core/kernels/backends.js';
import { Workspace } from '../../../core/memory/workspace.js';
import { ThreadPool } from '../../../core/threads/thread-pool.js';
import { nodeThreads } from '../../../host/node/threads/node-threads.js';
import { channelizer, noiseSource, nullSink, Rational, run } from '../../../index.js';
import { VECTOR_BACKENDS } from '../../support/backends.js';
import { placed, sameBits, uniform, uniformSamples } from '../../support/processor-jig.js';

const pools = [];
afterEach(() => pools.splice(0).map((pool) => pool.stop()));

async function poolOf(threads) {
  const pool = new ThreadPool(nodeThreads, threads);
  pools.push(pool);
  pool.start();
  await expect.poll(() => pool.size, { timeout: 60_000 }).toBe(threads);
  return pool;
}

const bank = (paths, decimation, length) => (shape, workspace) =>
  new Channelizer({ paths, decimation, offset: 0, taps: uniform(length), bins: [0, 1, paths - 1] }, shape, workspace);
const filter = (interpolation, decimation, length) => (shape, workspace) =>
  new Fir({ taps: uniform(length), interpolation, decimation, offset: 0 }, shape, workspace);
const mixers = (shape, workspace) =>
  new Mixer({ cycles: [1, 2, 3, 4, 5].map((k) => Rational.of(k, 1009)), position: 0 }, shape, workspace);

describe.each([1, 2])('with samples of width %i', (width) => {
  test.each(VECTOR_BACKENDS)('three threads give the bits of one on %s', async (backend) => {
    const pool = await poolOf(3);
    const cases = [
      ...[bank(64, 48, 512), bank(13, 13, 99), bank(40, 7, 600), mixers].map((create) => [create, 1]),
      ...[filter(1, 1, 33), filter(1, 7, 200), filter(3, 2, 91), filter(5, 1, 60)].map((create) => [create, 1]),
      ...[filter(1, 4, 64), filter(30, 1, 90)].map((create) => [create, 7]),
    ];
    for (const [i, [create, channels]] of cases.entries()) {
      const x = uniformSamples({ channels, width }, Math.floor(50_001 / channels));
      const [alone, shared] = [new Workspace(backendNamed(backend)), new Workspace(backendNamed(backend), pool)].map(
        (workspace) => {
          const [processor, input] = [create(x, workspace), placed(x, workspace)];
          const outputs = [1, 2, 3].map(() => processor.process(input).copy().data);
          workspace.release();
          return outputs;
        },
      );
      expect(sameBits(shared, alone), `case ${i}`).toBe(true);
    }
  });
});

test.each(VECTOR_BACKENDS)(
  'on %s, conversion and the scan for NaN give their results at once outside a job',
  async (backend) => {
    const workspace = new Workspace(backendNamed(backend), await poolOf(2));
    const decoder = new Decoder({ kind: 'signed', bits: 8 }, { channels: 1, width: 2 }, workspace);
    decoder.room(100_001).fill(64);
    const samples = decoder.decode(100_001);
    expect(new Set(samples.channel(0))).toEqual(new Set([0.5]));
    samples.data[2 * 90_000] = Number.NaN;
    expect(decoder.firstNonFinite(100_001)).toEqual({ channel: 0, sample: 90_000 });
  },
);

test('a worker that fails is an error, not a hang', async () => {
  const pool = await poolOf(2);
  // The worker reads from a descriptor that does not exist. The main thread's version does nothing.
  const read = pool.share(
    () => 0,
    () => ({ name: 'read' }),
  );
  const untilTaken = () => {
    for (;;) pool.split(2, 1, 1e9, () => read(1_000_000, 0, 1, 0));
  };
  expect(untilTaken).toThrow(/a worker thread failed: EBADF/);
});

test('a short run starts no worker, and a bad count is refused', async () => {
  const short = noiseSource({ sampleRate: 1, samples: 1000 }).pipe(
    channelizer({ paths: 64, taps: uniform(9999) }),
    nullSink(),
  );
  expect((await run(short)).threads).toBe(1);
  for (const threads of [0, 1.5, 1000, 'many']) await expect(run(short, { threads })).rejects.toThrow('threads');
});
