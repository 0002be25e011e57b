import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, phasebank } from '../support/command.js';
import { peakDb, rippleDb } from '../support/filter-sweep.js';

const design = (words, cwd) => phasebank(['design', ...words.split(' ')], { cwd });

test('the figures are those of the taps that are written', () => {
  const cwd = folderWith();
  const { json } = design(
    'remez --sample-rate 48k --passband 6k,9k --stopband 4k,11k --bits 14 --out h.txt --json',
    cwd,
  );
  const taps = readFileSync(join(cwd, 'h.txt'), 'utf8').trim().split('\n').map(Number);
  expect(json).toMatchObject({ method: 'remez', length: taps.length });
  expect(json.ripple_db).toBeCloseTo(rippleDb(taps, 6 / 48, 9 / 48), 3);
  expect(json.attenuation_db).toBeCloseTo(-Math.max(peakDb(taps, 0, 4 / 48), peakDb(taps, 11 / 48, 0.5)), 1);
});

test.each([
  ['--passband 0.4 --stopband 0.6 --attenuation 80 --length 100', 1, /reaches .* \(asked: 80 dB\)[\s\S]*needs about/],
  ['--passband 0.4 --stopband 3000', 2, /3 kHz, is above half the sample rate/],
  ['--passband 0.4', 2, /--stopband is missing/],
])('design auto %s exits %i and writes nothing', (options, status, message) => {
  const cwd = folderWith();
  const result = design(`auto --sample-rate 4096 ${options} --out h.txt`, cwd);
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(readdirSync(cwd)).toEqual([]);
});
