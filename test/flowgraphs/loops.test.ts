import { describe, expect, test } from 'vitest';
import { loadFlowgraph, parseFlowgraph } from '../../index.js';
import { run } from './support.js';

/** Runs an experiment with these variables, and with each text of `edits` replaced by the one after it. */
async function experiment(name, variables = {}, edits = []) {
  const original = loadFlowgraph(`experiments/${name}.yaml`).text;
  const text = edits.reduce((edited, [from, to]) => edited.replace(from, to), original);
  const { ok, failed } = await run(parseFlowgraph(text), variables);
  return { ok, failed: Object.fromEntries(failed.map((verdict) => [verdict.check.split(' ')[0], verdict])) };
}

const PASSED = { ok: true, failed: {} };
const FEW = { channels: '-25..-22' };

describe('independent-channels', () => {
  test('passes', async () => {
    expect(await experiment('independent-channels')).toEqual(PASSED);
  });

  test('fails when the timing is assumed in place of found', async () => {
    const edits = [
      ['symbol_sync', 'symbol_sampler'],
      [/- timing\..*/g, ''],
    ];
    const { ok, failed } = await experiment('independent-channels', FEW, edits);
    expect(ok).toBe(false);
    expect(failed['evm.worst'].value).toBeGreaterThan(-28);
  });

  test('fails, and says why, when noise drowns the channels', async () => {
    const { ok, failed } = await experiment('independent-channels', { ...FEW, snr: '-20 dB' });
    expect(ok).toBe(false);
    expect(failed['timing.locked'].problem).toMatch(/never locked/);
    expect(failed['carrier.locked'].problem).toMatch(/never locked/);
  });
});

describe('commutator-timing', () => {
  test.each([0, 0.37, 0.5, '47.5/96', -0.31])('passes from a start of %s', async (start) => {
    expect(await experiment('commutator-timing', { start })).toEqual(PASSED);
  });

  test('fails 2 % of a symbol off when the origin cannot move', async () => {
    const edits = [
      [/commutator_sync(.*)symbol_rate: 128 kBd/, 'channelizer$1decimation: 96'],
      [/- bank\..*/g, ''],
      ['96 * $start', '2'],
    ];
    const { ok, failed } = await experiment('commutator-timing', FEW, edits);
    expect(ok).toBe(false);
    expect(failed['evm.worst'].value).toBeCloseTo(10 * Math.log10(1.29 * (2 / 96) ** 2), 0);
  });

  test('fails, and says why, when the loop expects another symbol rate', async () => {
    const edits = [
      [/(commutator_sync.*)128 kBd/, '$1192 kBd'],
      [/ {2}(evm:|- data -> evm|- evm|- bank.timing \+).*/g, ''],
      ['-> evm.in', '-> drop'],
      ['blocks:', 'blocks:\n  drop: { type: null_sink }'],
    ];
    const { ok, failed } = await experiment('commutator-timing', FEW, edits);
    expect(ok).toBe(false);
    expect(failed['bank.timing_error'].problem).toMatch(/never locked/);
  });
});
