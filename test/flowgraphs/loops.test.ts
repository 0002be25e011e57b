import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, phasebank, ROOT } from '../support/command.js';

/** Runs an experiment with these variables, and with each text of `edits` replaced by the one after it. */
function experiment(name, variables = {}, edits = []) {
  const original = readFileSync(join(ROOT, `flowgraphs/experiments/${name}.yaml`), 'utf8');
  const text = edits.reduce((edited, [from, to]) => edited.replace(from, to), original);
  const settings = Object.entries(variables).flatMap(([key, value]) => ['--set', `${key}=${value}`]);
  const cwd = folderWith({ 'experiment.yaml': text });
  const { status, json } = phasebank(['run', 'experiment.yaml', '--json', ...settings], { cwd });
  const failed = json.expectations.filter(({ ok }) => !ok);
  return { status, failed: Object.fromEntries(failed.map((verdict) => [verdict.check.split(' ')[0], verdict])) };
}

const PASSED = { status: 0, failed: {} };
const FEW = { channels: '-25..-22' };

describe('independent-channels', () => {
  test('passes', () => {
    expect(experiment('independent-channels')).toEqual(PASSED);
  });

  test('fails when the timing is assumed in place of found', () => {
    const edits = [
      ['symbol_sync', 'symbol_sampler'],
      ['- timing.locked == 1', ''],
    ];
    const { status, failed } = experiment('independent-channels', FEW, edits);
    expect(status).toBe(1);
    expect(failed['evm.worst'].value).toBeGreaterThan(-28);
  });

  test('fails, and says why, when noise drowns the channels', () => {
    const { status, failed } = experiment('independent-channels', { ...FEW, snr: '-20 dB' });
    expect(status).toBe(1);
    expect(failed['timing.locked'].problem).toMatch(/never locked/);
    expect(failed['carrier.locked'].problem).toMatch(/never locked/);
  });
});

describe('commutator-timing', () => {
  test.each([0, 0.37, 0.5, '47.5/96', -0.31])('passes from a start of %s', (start) => {
    expect(experiment('commutator-timing', { start })).toEqual(PASSED);
  });

  test('fails 2 % of a symbol off when the origin cannot move', () => {
    const edits = [
      [/commutator_sync(.*)symbol_rate: 128 kBd/, 'channelizer$1decimation: 96'],
      [/- bank\..*/g, ''],
      ['96 * $start', '2'],
    ];
    const { status, failed } = experiment('commutator-timing', FEW, edits);
    expect(status).toBe(1);
    expect(failed['evm.worst'].value).toBeCloseTo(10 * Math.log10(1.29 * (2 / 96) ** 2), 0);
  });

  test('fails, and says why, when the loop expects another symbol rate', () => {
    const edits = [
      [/(commutator_sync.*)128 kBd/, '$1192 kBd'],
      [/ {2}(evm:|- data -> evm|- evm).*/g, ''],
      ['-> evm.in', '-> drop'],
      ['blocks:', 'blocks:\n  drop: { type: null_sink }'],
    ];
    const { status, failed } = experiment('commutator-timing', FEW, edits);
    expect(status).toBe(1);
    expect(failed['bank.timing_error'].problem).toMatch(/never locked/);
  });
});
