import { expect, test } from 'vitest';
import { runInPage } from '../support/page.js';

test('in Chromium, each backend puts a tone in its channel, at its amplitude', async (context) => {
  const program = `
    import { channelizer, collect, toneSource } from 'phasebank';
    const channels = toneSource({ frequency: '50 kHz', amplitude: 0.5, sampleRate: '200 kS/s', samples: 40_000 }).pipe(
      channelizer({ paths: 4, channels: [0, 1], taps: { design: 'kaiser', passband: '15 kHz', stopband: '35 kHz' } }),
    );
    const amplitudes = [];
    for (const backend of ['simd', 'reference']) {
      const y = await collect(channels, { backend, chunk: 1021, threads: 3 });
      amplitudes.push([0, 1].map((position) => Math.hypot(...y.channel(position).slice(-2))));
    }
    export default amplitudes;`;
  const expected = [expect.closeTo(0, 2), expect.closeTo(0.5, 2)];
  expect(await runInPage(context, program)).toEqual([expected, expected]);
});
