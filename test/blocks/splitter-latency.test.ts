import { expect, test } from 'vitest';
import { channelSplitter, defineBlock, noiseSource, port, run } from '../../index.js';

/** Passes samples on, and tells `seen` how many seconds of them have passed. */
const clock = (seen) =>
  defineBlock({
    type: 'clock',
    summary: '',
    params: {},
    inputs: { in: port.complex },
    outputs: {},
    plan: (_params, { in: input }) => ({
      outputs: {},
      create: () => ({ process: ({ start, length }) => void seen((start + length) / input.rate.toNumber()) }),
    }),
  })();

test.each([
  [12_000, 'auto'],
  [12_000, 'overlap-save'],
  [48_000, 'overlap-save'],
  [192_000, 'overlap-save'],
])('a voice channel from %d S/s by the method %s is held back for under 0.2 s', async (sampleRate, method) => {
  const source = noiseSource({ sampleRate, samples: 2 * sampleRate });
  const splitter = channelSplitter({ offsets: [1500], bandwidth: 2800, outputRate: 3000, method });
  let [given, held] = [0, 0];
  const before = clock((seconds) => (held = Math.max(held, seconds - given)));
  const after = clock((seconds) => (given = seconds));
  await run([source.pipe(before), source.pipe(splitter, after)], { chunk: sampleRate / 200 });
  expect(given).toBe(2);
  expect(held).toBeGreaterThan(0);
  expect(held).toBeLessThan(0.2);
});
