import { expect, test } from 'vitest';
import { phasebank } from '../../support/command.js';
import { card, colouredPixels, openPage, readout } from './browser.js';
import { figuresOf, reported } from './support.js';

const MARKUP = '</script><i id=mine>';
const MIXERS = `
description: ${MARKUP}
variables: { decimation: 6, note: none }
outputs: [out]
blocks:
  wave: { type: tone_source, frequency: 26 kHz, sample_rate: 200k, samples: 6000 }
  tune: { type: mixer, frequency: 25 kHz * (-1..1) }
  filter: { type: fir, taps: [1, 2, 3, 4, 5, 6, 5, 4, 3, 2, 1, 1], decimation: $decimation }
connections:
  - wave -> tune -> filter -> out
`;

async function drawnPage(context, args, files) {
  const { run, path } = reported(args, files);
  expect(run.status).toBe(0);
  const page = await openPage(context, path);
  const counts = await colouredPixels(page);
  expect(counts.length).toBeGreaterThan(0);
  expect(Math.min(...counts)).toBeGreaterThan(30);
  expect(await page.locator('#mine').count()).toBe(0);
  return page;
}

test('a sweep that measures nothing plots its cost, and its values stay text', async (context) => {
  const args = ['sweep', 'a.yaml', '--vary', 'decimation=2,4', '--vary', `note=${MARKUP}`, '--jobs', '1'];
  const page = await drawnPage(context, args, { 'a.yaml': MIXERS });
  const cost = async (across) =>
    Number(/operations: (\S+)/.exec(await readout(page.locator('figure').first(), across))[1]);
  // Three filters of 12 taps on complex samples, at 100 kS/s and then at 50 kS/s.
  expect((await cost(0.1)) - (await cost(0.9))).toBeCloseTo(3 * 12 * 2 * 0.05, 3);
  expect(await page.locator('td').allInnerTexts()).toContain(MARKUP);
});

test('a derivation shows a diagram for each step', async (context) => {
  const page = await drawnPage(context, ['derive', 'a.yaml'], { 'a.yaml': MIXERS });
  expect(await page.locator('.diagram svg').count()).toBe(7);
  expect(await readout(card(page, 'Cost of each step'), 0.97)).toContain('step: 6');
});

test('a split recording shows its channels', async (context) => {
  const samples = Float32Array.from({ length: 16_000 }, (_, i) => Math.cos((Math.PI / 2) * ((i >> 1) - (i % 2))));
  const args = ['channelize', 'x.cf32', '--sample-rate', '80k', '--spacing', '10k', '--out', 'out'];
  const page = await drawnPage(context, args, { 'x.cf32': samples });
  expect(await readout(card(page, 'Spectrum'), 0.75)).toContain('(channel 2)');
});

test.for([
  ['a synthesizer', '{ type: synthesizer, paths: 8, channels: [1, 6], taps: [1, 1] }', 'send'],
  ['mixers', '{ type: mixer, direction: up, frequency: [10k, -20k] }', 'shape -> send -> add'],
])('the output of %s has its channels marked', ([, send, row]) => {
  const mixers = '\n  shape: { type: fir, interpolation: 8, taps: [1, 1] }\n  add: { type: sum }';
  const yaml = `
outputs: [out]
blocks:
  wave: { type: tone_source, frequency: 1 kHz, sample_rate: 10k, samples: 2000 }
  two: { type: mixer, frequency: [0, 0] }
  send: ${send}${row === 'send' ? '' : mixers}
connections:
  - wave -> two -> ${row} -> out
`;
  const { path } = reported(['run', 'a.yaml'], { 'a.yaml': yaml });
  const { bands } = figuresOf(path).findLast(({ title }) => title === 'Spectrum');
  expect(bands.map(({ from, to }) => (from + to) / 2)).toEqual([10e3, -20e3]);
});

test('a shipped flowgraph goes by its short name', () => {
  expect(phasebank(['run', 'studies/leakage.yaml']).stdout).toContain('Ran studies/leakage.yaml in');
  expect(phasebank(['derive', 'receivers/polyphase.yaml']).stderr).toContain('error: receivers/polyphase.yaml has no');
});
