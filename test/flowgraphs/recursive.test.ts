import { expect, test } from 'vitest';
import { run } from './support.js';

async function recursive(variables = {}) {
  const { ok, failed } = await run('experiments/recursive', variables);
  return { ok, failed: failed.map(({ check }) => check.split(' ')[0]) };
}

test('all-pass paths separate as well as FIR paths, for a third of the work', async () => {
  expect(await recursive()).toEqual({ ok: true, failed: [] });
});

test.each([
  [{ recursive_attenuation: '40dB' }, 'allpass_leakage.worst'],
  [{ phase: 'linear' }, 'allpass.operations'],
])('with %o, the check on %s fails', async (setting, check) => {
  expect(await recursive({ paths: 16, ...setting })).toEqual({ ok: false, failed: [check] });
});
