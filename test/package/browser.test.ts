import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/command.js';
import { runInPage } from '../support/page.js';
import { expectTour, TOUR } from './tour.js';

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
  expect((await runInPage(context, program)).result).toEqual([expected, expected]);
});

test('a page runs a shipped experiment, compares the two receivers and designs a filter', async (context) => {
  expectTour((await runInPage(context, TOUR)).result);
});

test("the library guide's page measures the file that is picked", async (context) => {
  const guide = readFileSync(join(ROOT, 'docs/guides/library.md'), 'utf8');
  const { page } = await runInPage(context, /file=page.ts\n([\s\S]*?)^```/m.exec(guide)[1]);
  const halfScale = Int16Array.from({ length: 2000 }, (_, i) => (i % 2 ? 0 : 16_384));
  const buffer = Buffer.from(halfScale.buffer);
  await page.setInputFiles('input', { name: 'carrier_100M_48k.cs16', mimeType: 'application/octet-stream', buffer });
  expect(await page.locator('output:not(:empty)').innerText()).toBe('-6.0 dB');
});
