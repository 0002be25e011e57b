import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { rated } from '../../api/channelize/result.js';
import { nodeHost } from '../../host/node/index.js';
import { channelize, listen } from '../../index.js';
import { readWav, spread, stations, toneLevel } from '../support/audio.js';
import { folderWith } from '../support/command.js';

/** A steady tone at +200 kHz. */
function tone(samples = 120_000) {
  const values = Float32Array.from(
    { length: 2 * samples },
    (_, i) => Math.cos(Math.PI * ((i >> 1) / 6 - (i % 2) / 2)) / 2,
  );
  return join(folderWith({ 'tone_100M_2400k.cf32': values }), 'tone_100M_2400k.cf32');
}

test.for([
  ['usb', 1000, 1700],
  ['lsb', 1700, 1000],
])('%s keeps its own sideband, equally loud at any strength', async ([mode, own, other], context) => {
  const recording = stations(context, 'sidebands', { rate: 96_000 });
  const { outputs } = await listen(recording, { mode, at: ['-20k', '+10k'], out: folderWith() });
  expect(outputs.map(({ centerFrequency }) => centerFrequency)).toEqual([99.98e6, 100.01e6]);
  const levels = (frequency) => outputs.map(({ path }) => toneLevel(readWav(path), 0, frequency, 0.5, 1.5));
  expect(spread(levels(own))).toBeLessThan(0.5);
  expect(Math.min(...levels(own)) - Math.max(...levels(other))).toBeGreaterThan(60);
});

test('a carrier that is on throughout is one transmission, with a note of 700 Hz in cw', async (context) => {
  const recording = stations(context, 'sidebands', { rate: 96_000 });
  const { outputs } = await listen(recording, { mode: 'cw', at: ['+11k', '+30k'], split: true, out: folderWith() });
  expect(outputs).toMatchObject([{ centerFrequency: 100.011e6, duration: expect.closeTo(1.5, 1) }]);
  expect(toneLevel(readWav(outputs[0].path), 0, 700, 0.5, 1.4)).toBeGreaterThan(-15);
});

test('a station with no pilot is alike on both sides, also when it is split at another rate', async (context) => {
  const recording = stations(context, 'stereo', { rate: 1_200_000, pilot: 0 });
  const options = { mode: 'wfm', at: '+100k,-300k', split: true, audioRate: '44.1k', out: folderWith() };
  const { outputs } = await listen(recording, options);
  expect(outputs).toMatchObject([{ centerFrequency: 100.1e6, sampleRate: 44_100 }]);
  const wav = readWav(outputs[0].path);
  expect(wav.channels[0].every((value, n) => value === wav.channels[1][n])).toBe(true);
  expect(spread([400, 7000, 15_000].map((frequency) => toneLevel(wav, 0, frequency, 0.2, 0.5)))).toBeLessThan(0.5);
});

test('a radio is tuned beside the channel, and read for the duration', async () => {
  let commands = Buffer.alloc(0);
  const server = createServer((socket) => {
    socket.on('error', () => {}).write(Buffer.concat([Buffer.from('RTL0'), Buffer.alloc(8)]));
    socket.once('data', () => socket.write(Buffer.alloc(100_000, 130)));
    socket.on('data', (bytes) => (commands = Buffer.concat([commands, bytes])));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const address = `rtl_tcp://127.0.0.1:${server.address().port}`;
  const { outputs } = await listen(address, { at: '145.5M', gain: 20, duration: '20 ms', out: folderWith() });
  expect(outputs).toMatchObject([{ centerFrequency: 145.5e6, duration: expect.closeTo(0.02, 3) }]);
  const sent = Array.from({ length: commands.length / 5 }, (_, i) => [
    commands[5 * i],
    commands.readUInt32BE(5 * i + 1),
  ]);
  expect(Object.fromEntries(sent)).toEqual({ 1: 145.2e6, 2: 2.4e6, 3: 1, 4: 200 });
});

test.each([
  [{ split: true, squelch: 'off' }, /needs a squelch/],
  [{ squelch: 'loud' }, /squelch/],
  [{ mode: 'usb', audioRate: '4k' }, /cannot hold audio up to 3 kHz/],
  [{ gain: 20 }, /for a radio/],
  [{ exec: ' ' }, /takes a command/],
])('%j is refused', async (options, message) => {
  await expect(listen(tone(10), { at: '+0', out: folderWith(), ...options })).rejects.toThrow(message);
});

describe('a program on each channel', () => {
  const request = { at: '+200k,-200k,+0', bandwidth: '100k', outputRate: '600k' };
  const decoder = (command, options) =>
    nodeHost.processes.decoder(command, { ...options, backlog: 1000, stallSeconds: 2 });
  const host = { ...nodeHost, processes: { ...nodeHost.processes, decoder } };

  test('one that dies and one that stalls are named, and the third gets every sample', async () => {
    const exec = 'case $PHASEBANK_CHANNEL in 0) exit 3;; 1) sleep 100;; *) wc -c;; esac';
    const { lines, warnings, outputs } = await channelize(tone(480_000), { ...request, exec, host });
    expect(lines).toMatchObject([{ centerFrequency: 100e6, text: expect.stringMatching(/^ *960000$/) }]);
    expect(warnings.toSorted()).toEqual([
      'the program on 100200000 Hz ended with exit code 3',
      'the program on 99800000 Hz took no samples for 2 s, and was stopped',
    ]);
    expect(outputs[0].path).toBeNull();
  });

  test('it is an error if all fail', async () => {
    await expect(channelize(tone(), { ...request, exec: 'exit 1' })).rejects.toThrow(/failed on every channel/);
  });
});

test('channels of different widths have the bytes that each would have alone', async () => {
  const recording = tone();
  const { outputs } = await channelize(recording, {
    at: '+190k,+0,-500k',
    bandwidth: '50k,600k,50k',
    out: folderWith(),
  });
  expect(outputs.map(({ channel, centerFrequency }) => [channel, centerFrequency])).toEqual([
    [0, 100.19e6],
    [1, 100e6],
    [2, 99.5e6],
  ]);
  const alone = await channelize(recording, { at: '+0', bandwidth: '600k', out: folderWith() });
  expect(readFileSync(outputs[1].path).equals(readFileSync(alone.outputs[0].path))).toBe(true);
  expect(outputs[0].sampleRate).toBeLessThan(100e3);
  await expect(channelize(recording, { at: '+0', bandwidth: [1e3, 2e3] })).rejects.toThrow(/2 values for 1 channel/);
});

test("a survey takes the filter's start for no burst", async () => {
  const { outputs } = await channelize(tone(), { spacing: '200k', survey: true });
  expect(rated(outputs).flatMap(({ channel, activity }) => (activity ? [[channel, activity]] : []))).toEqual([
    [1, 'busy'],
  ]);
  expect(Math.max(...outputs.map(({ peakDb, powerDb }) => peakDb - powerDb))).toBeLessThan(3);
});
