import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, judge, phasebank, ROOT } from '../support/command.js';
import { run } from './support.js';

test.each(['narrowband-fm', 'ssb-supergroup', 'iq-imbalance', 'if-sampling', 'quantization'])(
  '%s passes',
  async (name) => {
    const { ok, failed } = await run(`experiments/${name}`);
    expect(failed).toEqual([]);
    expect(ok).toBe(true);
  },
);

test.each([
  ['narrowband-fm', 'deviation=14kHz', 'purity.worst_distortion'],
  ['ssb-supergroup', 'stopband=7kHz', 'crosstalk.worst'],
  ['iq-imbalance', 'gain=5%', 'ghosts.worst'],
  ['iq-imbalance', 'remove_dc=false', 'residue.worst'],
  ['if-sampling', 'attenuation=30dB', 'digital.worst'],
  ['quantization', 'amplitude=1.1', 'coarse.worst'],
  ['quantization', 'tap_bits=10', 'artefacts.worst'],
])('%s with %s fails on %s', async (name, setting, result) => {
  const { ok, failed } = await run(`experiments/${name}`, Object.fromEntries([setting.split('=')]));
  expect(failed.find(({ check }) => check.startsWith(result))).toMatchObject({
    ok: false,
    value: expect.any(Number),
  });
  expect(ok).toBe(false);
});

test("multimon-ng reads each FM channel's own DTMF digits from its WAV file", (context) => {
  const [, flowgraph] = /file=dtmf.yaml\n([^`]*)/.exec(readFileSync(join(ROOT, 'docs/guides/front-ends.md'), 'utf8'));
  const cwd = folderWith({ 'dtmf.yaml': flowgraph });
  const digits = ['0123AA', '456#B', '789*CD'];
  expect(phasebank(['run', 'dtmf.yaml', '--set', `digits=${JSON.stringify(digits)}`], { cwd }).status).toBe(0);
  const heard = [-1, 0, 1].map((channel) =>
    judge(context, 'multimon-ng', ['-q', '-a', 'DTMF', '-t', 'wav', `heard_${channel}.wav`], { cwd }),
  );
  expect(heard.map((lines) => lines.replace(/DTMF: |\s/g, ''))).toEqual(digits);
});
