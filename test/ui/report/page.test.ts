import { expect, test } from 'vitest';
import { card, colouredPixels, openPage, readout } from './browser.js';
import { BANK, reported } from './support.js';

const numberAfter = (label, text) => Number(new RegExp(`${label}: (\\S+)`).exec(text)[1]);

async function expectAllDrawn(page, least) {
  const counts = await colouredPixels(page);
  expect(counts.length).toBeGreaterThanOrEqual(least);
  expect(Math.min(...counts)).toBeGreaterThan(30);
}

test('a run of a bank shows its diagram and plots, which read out values and zoom', async (context) => {
  const { run, path } = reported(['run', 'bank.yaml'], { 'bank.yaml': BANK });
  expect(run.status).toBe(0);
  const page = await openPage(context, path);
  const diagram = await page.locator('.diagram svg').textContent();
  for (const words of ['polyphase_bank', '200 kS/s', '8 ×', 'fused into one kernel']) expect(diagram).toContain(words);
  await expectAllDrawn(page, 12);
  expect(await card(page, "The shifter's states").locator('td:nth-child(3)').allInnerTexts()).toEqual([
    '0',
    '6',
    '4',
    '2',
  ]);

  const bars = await readout(card(page, 'Power in each channel'), 0.68);
  expect(numberAfter('Channel', bars)).toBe(1);
  expect(numberAfter('power', bars)).toBeCloseTo(-6.02, 0);

  const spectrum = card(page, 'Spectrum');
  expect(await readout(spectrum, 0.63)).toContain('(channel 1)');
  const { x, y, width } = await spectrum.locator('.u-over').boundingBox();
  await page.mouse.move(x + 0.6 * width, y + 50);
  await page.mouse.down();
  await page.mouse.move(x + 0.7 * width, y + 50, { steps: 3 });
  await page.mouse.up();
  expect(numberAfter('Frequency', await readout(spectrum, 0.1))).toBeCloseTo(22, -0.3);
  await spectrum.locator('.u-over').dblclick();
  expect(numberAfter('Frequency', await readout(spectrum, 0.1))).toBeCloseTo(-80, -0.3);

  expect(await page.locator('select').inputValue()).toBe('1 at 25 kHz');
  await page.getByLabel('Next').click();
  expect(await page.locator('select').inputValue()).toBe('2 at 50 kHz');
  await expectAllDrawn(page, 12);
});

test('a sweep through ten channels plays, and follows the slider', async (context) => {
  const page = await openPage(context, reported(['run', 'experiments/ten-channel.yaml']).path);
  const slider = page.locator('input[type=range]');
  const last = Number(await slider.getAttribute('max'));
  for (const channel of [-4, 0, 3]) {
    await slider.fill(String(Math.round((last * (channel + 5.5)) / 10)));
    const levels = await page.locator('.scope span').allInnerTexts();
    expect(levels.map((text) => Number.parseFloat(text.replace('−', '-')) > -60).indexOf(true)).toBe(channel + 5);
    const [, tone, prefix] = /at (\S+) (k?)Hz/.exec((await page.locator('output').innerText()).replace('−', '-'));
    expect(Math.abs(tone * (prefix ? 1e3 : 1) - channel * 100e3)).toBeLessThan(10e3);
  }
  const before = await slider.inputValue();
  await page.getByRole('button', { name: 'Play' }).click();
  await expect.poll(() => slider.inputValue(), { timeout: 20_000 }).not.toBe(before);
});

test('a known symbol rate gives an eye and a constellation', async (context) => {
  const { path } = reported(['run', 'receivers/polyphase.yaml', '--set', 'channels=-1..1', '--set', 'symbols=300']);
  const page = await openPage(context, path);
  expect(await page.locator('.eye canvas, .constellation canvas').count()).toBe(2);
  await expectAllDrawn(page, 12);
});

test('candidates that differ still get a report, with the cause', async (context) => {
  const other = BANK.replace('dft -> out', 'dft -> half -> out').replace(
    'blocks:',
    'blocks:\n  half: { type: fir, taps: [0.5] }',
  );
  const { run, path } = reported(['compare', 'a.yaml', 'b.yaml'], { 'a.yaml': BANK, 'b.yaml': other });
  expect(run.status).toBe(1);
  const page = await openPage(context, path);
  expect(await page.locator('.verdict').innerText()).toMatch(/^Different/);
  expect(await page.locator('.text .bad').innerText()).toContain('The likely cause');
  expect(await page.locator('.diagram svg').count()).toBe(2);
  expect(numberAfter('b', await readout(card(page, 'Error in each channel'), 0.7))).toBeCloseTo(-6.02, 1);
});

test('a design is drawn against its mask', async (context) => {
  const { path } = reported(['design', 'remez', '--sample-rate', '48k', '--passband', '4k', '--stopband', '6k']);
  const page = await openPage(context, path);
  await expectAllDrawn(page, 3);
  expect(numberAfter('gain', await readout(card(page, 'Response at 48 kS/s'), 0.6))).toBeLessThan(-60);
});

test("users' text stays text", async (context) => {
  const text = `</script><!-- <b id="mine">&amp; $& 'x'`;
  const name = '<i id=mine>.yaml';
  const flowgraph = `description: ${JSON.stringify(text)}${BANK.replace('{ samples', '{ note: none, samples')}`;
  const args = ['compare', name, 'b.yaml', '--set', `note=${text}`];
  const page = await openPage(context, reported(args, { [name]: flowgraph, 'b.yaml': BANK }).path);
  expect(await page.locator('#mine').count()).toBe(0);
  expect(await page.locator('h1').innerText()).toBe('<i id=mine> against b');
  expect(await page.locator('.diagram figcaption').first().innerText()).toBe(text);
  expect(await page.locator('.legend').first().innerText()).toContain('<i id=mine>');
});

test.for([
  ['silence', new Float32Array(6000)],
  ['samples that are not finite', Float32Array.from({ length: 6000 }, (_, i) => (i % 2 ? Number.NaN : Infinity))],
  ['three samples', new Float32Array(6).fill(1)],
])('%s can be drawn', async ([, samples], context) => {
  const args = ['run', 'receivers/polyphase.yaml', '--input', 'x.cf32', '--sample-rate', '12.288M'];
  const { run, path } = reported(args, { 'x.cf32': samples });
  expect(run.status).toBe(0);
  const page = await openPage(context, path);
  expect(await page.locator('.uplot').count()).toBeGreaterThan(5);
});
