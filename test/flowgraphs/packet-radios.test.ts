import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { asOperator, noiseSource, runFlowgraph } from '../../index.js';
import { packetsOf, seededBytes } from '../support/bits.js';
import { dataPath, folderWith, judge } from '../support/command.js';

const RECEIVER = 'radios/ax25-afsk.yaml';
const linesIn = async (input) =>
  (await runFlowgraph(RECEIVER, { input, warn() {} })).packets.map(({ meta }) => meta.text);

test.for([
  ['swiatowid-ax25.wav', ['SR6SAT-6', 'SR6SAT-6']],
  ['tanusha3_pm.wav', ['RS8S']],
])('the AFSK receiver finds the frames of %s', async ([name, senders], context) => {
  const lines = await linesIn(dataPath(context, `recordings/satellites/${name}`));
  expect(lines.map((line) => line.split('>')[0])).toEqual(senders);
});

test('direwolf decodes the AFSK transmitter', async (context) => {
  const out = folderWith();
  const text = ['N0CALL-7>APRS,WIDE1-1:one ~~~', 'N0CALL>TEST:two'];
  const { outputs } = await runFlowgraph('radios/ax25-afsk-transmitter.yaml', {
    variables: { text, sample_rate: 44_100 },
    out,
    outFormat: 'wav',
  });
  const heard = judge(context, 'atest', [outputs[0].path]);
  for (const line of text) expect(heard).toContain(line);
});

test("of direwolf's 100 frames in rising noise, it finds nine tenths as many as direwolf does", async (context) => {
  const path = join(folderWith(), 'noisy.wav');
  judge(context, 'gen_packets', ['-n', 100, '-o', path]);
  const theirs = Number(/(\d+) packets decoded/.exec(judge(context, 'atest', [path]))[1]);
  const lines = await linesIn(path);
  expect(lines[0]).toMatch('WB2OSZ-15>TEST:,The quick brown fox jumps over the lazy dog!  0001 of 0100');
  expect(new Set(lines).size).toBeGreaterThanOrEqual(0.9 * theirs);
});

test.each([0.99, 1.01])('it follows a sender whose clock runs at %f times the rate', async (speed) => {
  const sent = { text: 'N0CALL>APRS:a cheap tracker, with a long and rather slow message', baud: 1200 * speed };
  const out = folderWith();
  const { outputs } = await runFlowgraph('radios/ax25-afsk-transmitter.yaml', { variables: sent, out });
  expect(await linesIn(outputs[0].path)).toEqual([sent.text]);
});

test('noise gives no packets', async () => {
  const noise = noiseSource({ sampleRate: 8000, samples: 60 * 8000, real: true });
  expect(await packetsOf(noise.pipe(asOperator(RECEIVER)))).toEqual([]);
});

test('the band receiver says on which channel and frequency each station is', async () => {
  const { packets } = await runFlowgraph('radios/ax25-band.yaml');
  const found = packets.map(({ channel, frequency, meta }) => [meta.text.split('>')[0], channel, frequency]);
  expect(found.sort()).toEqual([-5, -1, 0, 3].map((channel, n) => [`N0CALL-${n + 1}`, channel, 25_000 * channel]));
});

test('a file crosses the 50 channels byte for byte, and in too much noise fails its check', async () => {
  const contents = Buffer.concat([seededBytes(20_000), Buffer.alloc(10_000)]);
  const folder = folderWith({ sent: contents });
  const variables = { file: join(folder, 'sent'), copy: join(folder, 'copy') };
  expect((await runFlowgraph('radios/file-link.yaml', { variables })).ok).toBe(true);
  expect(readFileSync(variables.copy).equals(contents)).toBe(true);
  const noisy = await runFlowgraph('radios/file-link.yaml', { variables: { ...variables, ebn0: 8 }, warn() {} });
  expect(noisy.ok).toBe(false);
  expect(noisy.results.join.missing).toBeGreaterThan(0);
});
