import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readWav, spread, stations, toneLevel } from '../support/audio.js';
import { noise } from '../support/block-jig.js';
import { dataPath, folderWith, judge, phasebank } from '../support/command.js';

const HISS = 'hiss_100M_96k.cf32';
const withHiss = (files = {}) => folderWith({ [HISS]: noise(96_000), ...files });

test('a stereo station 2 kHz off tune, beside a stronger one, is separated by 40 dB and flat to 0.5 dB', (context) => {
  const recording = stations(context, 'stereo', { rate: 1_024_000, beside: 200e3 });
  const { json } = phasebank(['listen', recording, '--mode', 'wfm', '--at', '100.1M', '--out', folderWith(), '--json']);
  expect(json.outputs).toMatchObject([
    { center_frequency: 100.1e6, sample_rate: 48_000, start: 0, duration: expect.closeTo(0.5, 2) },
  ]);
  const wav = readWav(json.outputs[0].path);
  const sides = [
    [50, 1000, 7000, 15_000],
    [400, 3100, 11_300],
  ];
  const levels = sides.flatMap((tones, side) =>
    tones.map((tone) => {
      const [own, other] = [side, 1 - side].map((channel) => toneLevel(wav, channel, tone, 0.2, 0.5));
      expect(own - other, `separation at ${tone} Hz`).toBeGreaterThan(40);
      return own;
    }),
  );
  expect(spread(levels)).toBeLessThan(0.5);
});

test.for([{ rate: 300_000 }, { rate: 250_001, hiss: 0.015, shift: 700 }, { rate: 300_000, hiss: 1e-5, spike: 0.2 }])(
  'five AM calls and a DC spike give five files of one loudness: %j',
  (settings, context) => {
    const out = folderWith();
    const options = ['--mode', 'am', '--spacing', '25k', '--split', '--out', out, '--json'];
    const { outputs } = phasebank(['listen', stations(context, 'calls', settings), ...options]).json;
    const calls = [
      [25e3, 0, 900],
      [-75e3, 0.2, 700],
      [-100e3, 0.4, 500],
      [25e3, 1.5, 1300],
      [75e3, 1.8, 1100],
    ];
    expect(outputs).toMatchObject(
      calls.map(([offset, start]) => ({ center_frequency: 100e6 + offset, start: expect.closeTo(start, 1) })),
    );
    expect(readdirSync(out)).toHaveLength(5);
    expect(outputs[3].path).toMatch(/100025000Hz_00001\.4\d\ds\.wav$/);
    const levels = outputs.map(({ path }, i) => toneLevel(readWav(path), 0, calls[i][2], 0.1, 0.5));
    expect(levels[0]).toBeCloseTo(20 * Math.log10(0.5 * 0.7), 0);
    expect(spread(levels)).toBeLessThan(2);
  },
);

test('multimon-ng prints both packets behind each of two frequencies', (context) => {
  const wav = dataPath(context, 'recordings/satellites/swiatowid-ax25.wav');
  judge(context, 'multimon-ng', ['-h']);
  const { stdout, status } = phasebank([
    ...['listen', stations(context, 'relayed', { wav, rate: 96_000 }), '--at', '-25k,+0,+25k', '--audio-rate', '22050'],
    ...['--exec', 'multimon-ng -q -t raw -a AFSK1200 /dev/stdin'],
  ]);
  const packets = [...stdout.matchAll(/^(\d+) AFSK1200: fm SR6SAT-6/gm)].map(([, frequency]) => frequency);
  expect([status, ...packets.sort()]).toEqual([0, '100025000', '100025000', '99975000', '99975000']);
});

test('the printed flowgraph writes the same bytes, and holds no command', () => {
  const cwd = withHiss();
  const request = ['listen', HISS, '--mode', 'lsb', '--at', '+10k'];
  phasebank([...request, '--out', 'direct'], { cwd });
  writeFileSync(join(cwd, 'r.yaml'), phasebank([...request, '--out', '$a {b}', '--print-flowgraph'], { cwd }).stdout);
  expect(phasebank(['run', 'r.yaml'], { cwd }).status).toBe(0);
  const [direct, printed] = ['direct', '$a {b}'].map((out) => readFileSync(join(cwd, out, 'channel_100010000Hz.wav')));
  expect(direct.length).toBeGreaterThan(40_000);
  expect(printed.equals(direct)).toBe(true);
  const { stdout } = phasebank([...request, '--exec', 'my-decoder', '--print-flowgraph'], { cwd });
  expect([stdout.includes('-> out'), stdout.includes('my-decoder')]).toEqual([true, false]);
});

test("a recording's name does not reach the shell", () => {
  const name = '$(touch made);`touch made`_100M_96k.cf32';
  const cwd = folderWith({ [name]: noise(2000) });
  const { stdout } = phasebank(['channelize', name, '--at', '+0', '--bandwidth', '10k', '--exec', 'env'], { cwd });
  expect(stdout).toContain('100000000 PHASEBANK_FREQUENCY=100000000\n');
  expect(stdout).not.toContain('touch');
  expect(readdirSync(cwd)).toEqual([name]);
});

test('--play gives the player every sample, and says what to install if there is none', () => {
  const cwd = withHiss({ 'bin/aplay': '#!/bin/sh\necho "$@" > arguments\n/bin/cat > played\n' });
  chmodSync(join(cwd, 'bin/aplay'), 0o755);
  const play = (folder) =>
    phasebank(['listen', HISS, '--at', '+10k', '--play', '--out', `${folder}-out`], {
      cwd,
      env: { PATH: join(cwd, folder) },
    });
  expect(play('bin').status).toBe(0);
  expect(readFileSync(join(cwd, 'arguments'), 'utf8')).toContain('-r 48000 -c 1');
  const [played, wav] = ['played', 'bin-out/channel_100010000Hz.wav'].map((name) => readFileSync(join(cwd, name)));
  expect(played.equals(wav.subarray(44, 44 + wav.readUInt32LE(40)))).toBe(true);
  expect(play('empty')).toMatchObject({ status: 2, stderr: expect.stringContaining('Install SoX') });
  expect(existsSync(join(cwd, 'empty-out'))).toBe(false);
});
