import { expect, test } from 'vitest';
import { cic, collect, fromSamples } from '../../../index.js';
import { noise, testBlock } from '../../support/block-jig.js';

/** Running means on complex samples at the high rate, one after another. */
function boxcars(x, { stages, decimation = 1, interpolation = 1, differentialDelay = 1, offset = 0 }) {
  const length = decimation * interpolation * differentialDelay;
  let u = new Float64Array(x.length * interpolation);
  for (let i = 0; i < x.length; i++) u[(i >> 1) * 2 * interpolation + (i & 1)] = x[i] * interpolation;
  for (let stage = 0; stage < stages; stage++) {
    u = u.map((_, i, all) => {
      let sum = 0;
      for (let r = 0; r < length && 2 * r <= i; r++) sum += all[i - 2 * r];
      return sum / length;
    });
  }
  return u.filter((_, i) => (i >> 1) % decimation === offset);
}

test.each([
  { stages: 4, decimation: 12 },
  { stages: 1, decimation: 5, offset: 4 },
  { stages: 3, decimation: 4, differentialDelay: 2 },
  { stages: 5, interpolation: 6 },
  { stages: 2, differentialDelay: 9 },
])('it equals its boxcars: %j', async (params) => {
  const input = [noise(301), noise(301, 2)];
  await testBlock(cic(params), { input, expected: input.map((x) => boxcars(x, params)), toleranceDb: -140 });
});

test.each([1e-30, 1e30])('it takes floats at a level of %d', async (level) => {
  const input = noise(500).map((value) => level * (value + 3));
  const params = { stages: 5, decimation: 16 };
  await testBlock(cic(params), { input, expected: [boxcars(input, params)], toleranceDb: -140 });
});

test('a huge sample and a NaN leave no trace once they have passed', async () => {
  const params = { stages: 3, decimation: 4 };
  const through = async (x) => (await collect(fromSamples(x, { sampleRate: 1 }).pipe(cic(params)))).data.slice(8);
  expect(await through(noise(99).fill(1e30, 0, 1).fill(Number.NaN, 1, 2))).toEqual(await through(noise(99)));
});

test.each([
  [{ stages: 2, decimation: 2, interpolation: 3 }, /not both/],
  [{ stages: 16, decimation: 1e6 }, /past the limit/],
])('it refuses %j', async (params, message) => {
  await expect(collect(fromSamples(noise(9), { sampleRate: 1 }).pipe(cic(params)))).rejects.toThrow(message);
});
