import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, MAIN, phasebank } from '../../support/command.js';
import { BANK, figuresOf, reported } from './support.js';

const FILES = { 'bank.yaml': BANK };

test('a report changes neither the samples, the results nor the fusion', () => {
  const { run, cwd } = reported(['run', 'bank.yaml', '--out', 'with', '--json'], FILES);
  const plain = phasebank(['run', 'bank.yaml', '--out', 'without', '--json'], { cwd });
  expect(run.json.results).toEqual(plain.json.results);
  expect(run.json.profile.map(({ block }) => block)).toContain('deal + filter + align + dft');
  const [a, b] = ['with', 'without'].map((folder) => readFileSync(join(cwd, folder, 'out_1.sigmf-data')));
  expect(a.equals(b)).toBe(true);
});

test('a failed check is reported, with the variables and the command that repeat it', () => {
  const { run, path } = reported(['run', 'bank.yaml', '--set', 'limit=-200 dB'], FILES);
  expect(run.status).toBe(1);
  const page = readFileSync(path, 'utf8').replaceAll('&#39;', "'");
  expect(page).toContain('1 of 1 check failed.');
  expect(page).toContain('<dt>limit</dt><dd>-200 dB (set)</dd>');
  expect(page).toContain("phasebank run bank.yaml --set 'limit=-200 dB' --report report.html");
  expect(page).toContain('Permission is hereby granted');
});

test('a seed repeats the figures of a noise experiment, both arms get the same noise, and the report records it', () => {
  const noisy = `
variables: { seed: 1 }
blocks:
  noise: { type: noise_source, sample_rate: 100k, samples: 8k, seed: $seed }
  bank: { type: channelizer, paths: 4, channels: [1], taps: [1, 2, 3, 3, 2, 1] }
  tune: { type: mixer, frequency: 25k }
  filter: { type: fir, decimation: 4, taps: [1, 2, 3, 3, 2, 1] }
  apart: { type: error }
  level: { type: power }
connections:
  - noise -> bank -> apart
  - noise -> tune -> filter -> apart.reference
  - bank -> level
`;
  const [first, again, other] = [1, 1, 2].map((seed) => {
    const { run, path } = reported(['run', 'noisy.yaml', '--set', `seed=${seed}`, '--json'], { 'noisy.yaml': noisy });
    expect(readFileSync(path, 'utf8')).toContain(`<dt>seed of noise</dt><dd>${seed}</dd>`);
    expect(run.json.results.apart.worst).toBeLessThan(-100);
    return { results: run.json.results, plots: figuresOf(path).filter(({ kind }) => kind !== 'diagram') };
  });
  expect(again).toEqual(first);
  expect(other.results.level).not.toEqual(first.results.level);
  expect(other.plots).not.toEqual(first.plots);
});

test('the page does not grow with the length of the signal', () => {
  const [short, long] = ['65536', '1048576'].map(
    (samples) => statSync(reported(['run', 'bank.yaml', '--set', `samples=${samples}`], FILES).path).size,
  );
  expect(long).toBeLessThan(1.1 * short);
});

test('of thousands of channels, the busy one is shown, in a page of bounded size', () => {
  const wide = `
outputs: [out]
blocks:
  wave: { type: tone_source, frequency: 1234 kHz, sample_rate: 4096k, samples: 300k }
  bank: { type: channelizer, paths: 4096, taps: { design: kaiser, passband: 200, stopband: 800 } }
connections: [wave -> bank -> out]
`;
  const { path } = reported(['run', 'wide.yaml'], { 'wide.yaml': wide });
  const { options, selected } = figuresOf(path).find(({ kind }) => kind === 'choice');
  expect(options).toHaveLength(64);
  expect(options[selected].name).toBe('1234 at 1.234 MHz');
  expect(statSync(path).size).toBeLessThan(2e6);
});

test('an endless run that is interrupted leaves its report', async () => {
  const endless = `
blocks:
  noise: { type: noise_source, sample_rate: 1M }
  save: { type: file_sink, path: '-', format: cf32 }
connections: [noise -> save]
`;
  const cwd = folderWith({ 'endless.yaml': endless });
  const child = spawn(process.execPath, [MAIN, 'run', 'endless.yaml', '--report', 'report.html'], { cwd });
  child.stdout.once('data', () => child.kill('SIGINT'));
  expect((await once(child, 'close'))[0]).toBe(130);
  expect(readFileSync(join(cwd, 'report.html'), 'utf8')).toContain('Interrupted.');
});

test.for([
  ['bank.yaml', 'would replace bank.yaml'],
  ['link.html', 'would replace bank.yaml'],
  ['out/out_1.sigmf-data', 'would replace'],
  ['.', 'takes the name of a file'],
  ['bank.yaml/report.html', 'cannot write'],
])('the path %s is refused before the run', ([path, message]) => {
  const cwd = folderWith(FILES);
  symlinkSync('bank.yaml', join(cwd, 'link.html'));
  const { status, stderr } = phasebank(['run', 'bank.yaml', '--out', 'out', '--report', path], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(readdirSync(cwd).sort()).toEqual(['bank.yaml', 'link.html']);
  expect(readFileSync(join(cwd, 'bank.yaml'), 'utf8')).toBe(BANK);
});
