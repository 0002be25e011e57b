import { join } from 'node:path';
import { expect, test } from 'vitest';
import { phasebank, ROOT } from '../support/command.js';

function run(...options) {
  const { status, json } = phasebank([
    'run',
    join(ROOT, 'flowgraphs/experiments/recursive.yaml'),
    '--json',
    ...options,
  ]);
  return { status, failed: json.expectations.filter(({ ok }) => !ok).map(({ check }) => check.split(' ')[0]) };
}

test('all-pass paths separate as well as FIR paths, for a third of the work', () => {
  expect(run()).toEqual({ status: 0, failed: [] });
});

test.each([
  ['recursive_attenuation=40dB', 'allpass_leakage.worst'],
  ['phase=linear', 'allpass.operations'],
])('with %s, the check on %s fails', (setting, check) => {
  expect(run('--set', 'paths=16', '--set', setting)).toEqual({ status: 1, failed: [check] });
});
