import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inspectRecording, memoryHost, parseFlowgraph, runFlowgraph } from '../../../index.js';
import { recordingMethods } from '../../../ui/studio/engine/recordings.js';
import { ENGINES, openStudio } from './support.js';

const [RATE, CENTRE, SECONDS] = [100_000, 145e6, 2];
const TURN = 2 * Math.PI;

/** A carrier of −20 dB at −30 kHz, and from 0.5 s to 1.5 s, FM at +20 kHz with a tone of 1 kHz. */
function band() {
  const values = new Float32Array(2 * RATE * SECONDS);
  let seed = 1;
  for (let i = 0; i < values.length; i++) {
    const t = (i >> 1) / RATE;
    const part = i % 2 ? Math.sin : Math.cos;
    const fm = t >= 0.5 && t < 1.5 ? 0.3 * part(TURN * 20_000 * t + 2 * Math.sin(TURN * 1000 * t)) : 0;
    seed = (seed * 48271) % 2147483647;
    values[i] = 0.1 * part(TURN * -30_000 * t) + fm + 0.01 * (seed / 2147483647 - 0.5);
  }
  return Buffer.from(values.buffer);
}

const numbersIn = (text) =>
  text
    .replaceAll('−', '-')
    .match(/-?[\d.]+/g)
    .map(Number);

test.for(ENGINES)('a recording is seen, tuned, heard and saved on the %s engine', async (engine, context) => {
  const { page, folder } = await openStudio(context, engine, { fragment: '#recording' });
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  await page.locator('input[type=file]').setInputFiles({ name: 'band.cf32', mimeType: '', buffer: band() });
  await page.getByText('states a sample rate').waitFor();
  await page.getByLabel('Sample rate').fill('100k');
  await page.getByLabel('Centre frequency').fill('145M');
  await press('Apply');

  const area = page.locator('.spectrogram-area[aria-busy=false]');
  const { x, y, width, height } = await area.boundingBox();
  const point = (across, down) => page.mouse.move(x + across * width, y + down * height);
  async function readout(across, down) {
    await area.waitFor();
    await point(across, down);
    return numbersIn(await page.locator('.spectrogram-readout').innerText());
  }
  await page.getByRole('cell', { name: 'steady' }).waitFor();
  const centres = await page.locator('.signal-list td:nth-child(2)').allInnerTexts();
  expect(centres.flatMap(numbersIn)).toEqual([expect.closeTo(144.97, 3), expect.closeTo(145.02, 3)]);
  const box = await page.locator('.signal-box').last().boundingBox();
  expect((box.x + box.width / 2 - x) / width).toBeCloseTo(0.7, 1);
  expect((box.y - y) / height).toBeCloseTo(0.25, 1);

  // Zooming keeps the carrier under the cursor.
  const [megahertz, seconds, level] = await readout(0.2, 0.5);
  expect([megahertz, seconds]).toEqual([expect.closeTo(144.97, 3), expect.closeTo(1, 1)]);
  expect(Math.abs(level + 20)).toBeLessThan(3);
  await page.mouse.wheel(0, -900);
  await expect.poll(async () => (await readout(0.6, 0.5))[0]).toBeCloseTo(144.975, 3);
  expect(Math.abs((await readout(0.2, 0.5))[2] + 20)).toBeLessThan(3);
  await press('Show all');

  await point(0.64, 0.3);
  await page.mouse.down();
  await point(0.76, 0.7);
  await page.mouse.up();
  expect(Number(await page.getByLabel('Centre (MHz)').inputValue())).toBeCloseTo(145.02, 3);
  await press('Hear');
  await page.waitForFunction(() => document.querySelector('audio')?.played.length > 0);
  const heard = await page.locator('audio').evaluate(async ({ src }) => {
    const audio = await new OfflineAudioContext(1, 1, 48_000).decodeAudioData(await (await fetch(src)).arrayBuffer());
    const half = audio.getChannelData(0).subarray(4800, 28_800);
    return { seconds: audio.duration, hertz: 2 * half.filter((v, i) => v >= 0 && half[i - 1] < 0).length };
  });
  expect(heard).toEqual({ seconds: expect.closeTo(0.8, 1), hertz: expect.closeTo(1000, -1) });

  await page.getByLabel('Centre (MHz)').fill('145.02');
  await press('Save as SigMF');
  const link = page.getByRole('link', { name: /channel_145020000Hz.sigmf-meta/ });
  await link.waitFor();
  const [download] = folder ? [] : await Promise.all([page.waitForEvent('download'), link.click()]);
  const saved = folder ? join(folder, await link.innerText()) : await download.path();
  expect(JSON.parse(readFileSync(saved, 'utf8')).captures[0]['core:frequency']).toBe(CENTRE + 20_000);
  if (folder) expect(inspectRecording(saved).duration).toBeCloseTo(0.8, 1);

  await press('Make a flowgraph');
  await page.waitForURL(/#editor/);
  await page.getByText('Ready to run').waitFor();
  await page.locator('.canvas').getByText('fm_demod').waitFor();
});

const methodsOn = (host) => recordingMethods({ host, blocks: [] });

test('the flowgraph of a region gives the samples that saving it does', async () => {
  const host = memoryHost({ 'band_145M_100k.cf32': band() });
  const [methods, named] = [methodsOn(host), { path: 'band_145M_100k.cf32' }];
  const region = { time: { min: 0.5, max: 1 }, frequency: { min: CENTRE + 15_000, max: CENTRE + 25_000 } };
  const [, data] = await methods.saveRegion(named, region);
  const { outputs } = await runFlowgraph(parseFlowgraph(methods.flowgraphOfRegion(named, region)), {
    host,
    out: 'run',
  });
  expect(Buffer.from(host.readBytes(outputs[0].path)).equals(host.readBytes(data))).toBe(true);
  expect(methods.flowgraphOfRegion(named, region, 'nfm')).toContain('audio_sink');
});

test('the demo recording goes to a folder of its own', async () => {
  const host = memoryHost({ 'demo/mine.txt': '' });
  const [path] = await methodsOn(host).saveDemoBand();
  expect(path).toMatch(/^demo-2\//);
  const whole = { time: { min: 0, max: 3 }, frequency: { min: 107.4e6, max: 108.6e6 } };
  expect(methodsOn(host).openRecording({ path }).whole).toEqual(whole);
});

test('a view of a terabyte reads a few megabytes', () => {
  const host = memoryHost({ 'long_1000k.cs8': '' });
  const size = 1e12;
  let read = 0;
  function readAt(room) {
    read += room.length;
    // A tone of amplitude 1/2 at a quarter of the rate.
    for (let i = 0; i < room.length; i++) room[i] = [64, 0, 0, 64, -64, 0, 0, -64][i % 8];
    return room.length;
  }
  const methods = methodsOn({
    ...host,
    stat: (path) => host.stat(path) && { ...host.stat(path), size },
    open: () => ({ size, read: readAt, close() {} }),
  });
  const named = { path: 'long_1000k.cs8' };
  const { cells, columns, level, coverage } = methods.viewRecording(named, methods.openRecording(named).whole);
  expect(read).toBeLessThan(1e7);
  expect(coverage).toBeLessThan(1e-4);
  const row = cells.subarray(-columns);
  const peak = Math.max(...row);
  expect(row.indexOf(peak) / columns).toBeCloseTo(0.75, 2);
  expect(level.min + (peak / 255) * (level.max - level.min)).toBeCloseTo(-6.02, 0);
});
