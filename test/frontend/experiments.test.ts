import { join } from 'node:path';
import { expect, test } from 'vitest';
import { phasebank, ROOT } from '../support/command.js';

const experiment = (name, ...options) =>
  phasebank(['run', join(ROOT, `flowgraphs/experiments/${name}.yaml`), '--json', ...options]);

test.each(['narrowband-fm', 'ssb-supergroup', 'iq-imbalance', 'if-sampling', 'quantization'])('%s passes', (name) => {
  const { status, json } = experiment(name);
  expect(json.expectations.filter(({ ok }) => !ok)).toEqual([]);
  expect(status).toBe(0);
});

test.each([
  ['narrowband-fm', 'deviation=14kHz', 'purity.worst_distortion'],
  ['ssb-supergroup', 'stopband=7kHz', 'crosstalk.worst'],
  ['iq-imbalance', 'gain=5%', 'ghosts.worst'],
  ['iq-imbalance', 'remove_dc=false', 'residue.worst'],
  ['if-sampling', 'attenuation=30dB', 'digital.worst'],
  ['quantization', 'amplitude=1.1', 'coarse.worst'],
  ['quantization', 'tap_bits=8', 'artefacts.worst'],
])('%s with %s fails on %s', (name, setting, result) => {
  const { status, json } = experiment(name, '--set', setting);
  expect(json.expectations.find(({ check }) => check.startsWith(result))).toMatchObject({
    ok: false,
    value: expect.any(Number),
  });
  expect(status).toBe(1);
});
