import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listen, runFlowgraph } from '../../index.js';
import { readWav, stations, toneLevel } from '../support/audio.js';
import { folderWith, readFloats } from '../support/command.js';

async function outputsOf(radio, options) {
  const { outputs } = await runFlowgraph(`radios/${radio}.yaml`, { ...options, out: folderWith() });
  return { rate: outputs[0].sampleRate, channels: outputs.map(({ path }) => readFloats(path)) };
}

test("the FM receiver gives back the transmitter's left and right from the demonstration band", async () => {
  const audio = await outputsOf('fm-receiver');
  const level = (side, frequency) => toneLevel(audio, side, frequency, 1, 2);
  expect([level(0, 440), level(1, 1320)]).toEqual([0.2, 0.25].map((size) => expect.closeTo(20 * Math.log10(size), 0)));
  expect(Math.max(level(1, 440), level(0, 1320))).toBeLessThan(-55);
});

test('the airband receiver mixes a weak and a strong call at one loudness', async (context) => {
  const audio = await outputsOf('airband', { input: stations(context, 'calls', { rate: 300_000 }) });
  const expected = expect.closeTo(20 * Math.log10(0.3 * 0.7), 0);
  expect([500, 700].map((tone) => toneLevel(audio, 0, tone, 0.6, 1.1))).toEqual([expected, expected]);
});

test('each FM channel carries its own keypad', async () => {
  const out = folderWith();
  await runFlowgraph('radios/fm-channels-transmitter.yaml', { out });
  const { outputs } = await listen(join(out, 'out_0.sigmf-meta'), { at: '-25k,+0,+50k', out });
  const rows = [697, 770, 852];
  const heard = outputs.map(({ path }) => rows.filter((row) => toneLevel(readWav(path), 0, row, 0.11, 0.2) > -25));
  expect(heard).toEqual(rows.map((row) => [row]));
});

test('the spectrometer reads a carrier at its level, in its bin', async (context) => {
  const input = stations(context, 'sidebands', { rate: 96_000 });
  const { channels } = await outputsOf('spectrometer', { input, variables: { bins: 192, average: 500 } });
  expect(channels[22][0]).toBeCloseTo(20 * Math.log10(0.003), 1);
});
