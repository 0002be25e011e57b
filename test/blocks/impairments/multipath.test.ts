import { expect, test } from 'vitest';
import { collect, multipath, toneSource } from '../../../index.js';

test('a tone comes out as the sum of its delayed, turned and shifted copies', async () => {
  const [rate, tone] = [8000, 700];
  const paths = { delays: [0, 2.3, 40], gains: [0, -6, -20], phases: [0, 1, -2], dopplers: [0, 5, -30] };
  const source = toneSource({ frequency: tone, sampleRate: rate, samples: 500 });
  const { data, spec } = await collect(source.pipe(multipath(paths)), { chunk: 37 });
  for (let n = 200; n < 500; n++) {
    const time = spec.timeOf(n);
    const copy = (part) => (delay, p) =>
      10 ** (paths.gains[p] / 20) *
      part(2 * Math.PI * (tone * (time - delay / rate) + paths.dopplers[p] * time) + paths.phases[p]);
    const [re, im] = [Math.cos, Math.sin].map((part) => paths.delays.map(copy(part)).reduce((a, b) => a + b));
    expect(Math.hypot(data[2 * n] - re, data[2 * n + 1] - im)).toBeLessThan(1e-4);
  }
});
