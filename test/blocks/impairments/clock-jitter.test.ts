import { expect, test } from 'vitest';
import { clockJitter, collect, fromSamples } from '../../../index.js';
import { wave } from '../support.js';

const LATE = 32;
const jittered = (x, rms) => collect(fromSamples(x, { sampleRate: '1M' }).pipe(clockJitter({ rms })));

test.each([0.01, 0.2, 0.43])('a tone at %d of the rate is turned by 2πf·rms, and keeps its size', async (cycles) => {
  const x = wave(20_000, (n) => cycles * n);
  const { data: y } = await jittered(x, '2 ns');
  let [radial, angular, count] = [0, 0, 0];
  for (let i = 4 * LATE; i < y.length; i += 2, count++) {
    const [re, im] = x.subarray(i - 2 * LATE);
    radial += (y[i] * re + y[i + 1] * im - 1) ** 2;
    angular += (y[i + 1] * re - y[i] * im) ** 2;
  }
  expect(Math.sqrt(angular / count) / (2 * Math.PI * cycles * 2e-3)).toBeCloseTo(1, 1.4);
  expect(radial).toBeLessThan(1e-4 * angular);
});

test('jitter that is not small is refused', async () => {
  await expect(jittered(new Float32Array(2), '1 us')).rejects.toThrow(/past the limit of 0.05 of a sample/);
});
