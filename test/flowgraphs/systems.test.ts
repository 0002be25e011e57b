import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadFlowgraph, parseFlowgraph } from '../../index.js';
import { ROOT } from '../support/command.js';
import { run } from './support.js';

const BROKEN = [
  ['ten-channel', { length: 30 }, ['delays.delay_step', 'delays.level']],
  ['ten-channel', { spacing: '90 kHz' }, ['peaks.time']],
  ['link50', { send_length: 512, offset: 31 }, ['evm.worst']],
  ['link50', { receive_length: 48, symbols: 500 }, ['evm.worst', 'errors.count']],
  ['modem40', { rolloff: 0.8 }, ['evm.worst']],
  ['modem40', { length: 112 }, ['evm.worst', 'errors.count']],
  ['analyser', { between: 2.4 }, ['at3.level', 'at1.level', 'at01.level']],
  ['analyser', { inside: '62 kHz' }, ['apart.level[2]', 'apart.level[-8']],
  ['reconstruction', { synthesis: 'analysis' }, ['error.worst']],
  ['reconstruction', { decimation: 16 }, ['error.worst']],
  ['cable-downstream', { transition: '3 MHz' }, ['resampled_errors.count', 'resampled_evm.worst']],
  ['cable-downstream', { length: 97 }, ['direct_errors.count', 'direct_evm.worst']],
  ['cable-upstream', { channels: '0..3' }, ['critical.operations']],
  ['cable-upstream', { rolloff: 1, symbols: 500 }, ['resampled_evm.worst', 'direct_evm.mean']],
  ['3g', { mistuning: '1 Hz' }, ['error5.worst', 'error15.worst']],
  ['3g', { taps: [1] }, ['evm5.worst', 'evm15.worst']],
  ['modem40', { length: 300 }, ['evm.mean', 'evm.worst']],
  ['word-lengths', { bits: 10 }, ['artefacts.worst', 'purity.worst']],
  ['converter-speed', { bits: 16 }, ['slow.worst']],
  ['matched-bank', { carriers: '20 kHz', channels: '0..1' }, ['level.level']],
];

test.each([...new Set(BROKEN.map(([name]) => name))])('%s passes', async (name) => {
  expect(await run(`experiments/${name}`)).toMatchObject({ ok: true, failed: [] });
});

test.each(BROKEN)('%s with %o fails on %j', async (name, variables, checks) => {
  const { ok, failed } = await run(`experiments/${name}`, variables);
  expect(ok).toBe(false);
  for (const start of checks) {
    // A figure, and not a reason for having none: the system failed, not the measurement.
    expect(failed.find(({ check }) => check.startsWith(start))?.value, start).toEqual(expect.any(Number));
  }
});

test('link50 holds on 600 symbols', async () => {
  expect(await run('experiments/link50', { symbols: 600 })).toMatchObject({ ok: true, failed: [] });
});

test('link50 fails with a gain and a turn before the receiver', async () => {
  const text = loadFlowgraph('experiments/link50.yaml')
    .text.replace('send -> receive', 'send -> fade -> turn -> receive')
    .replace('blocks:', 'blocks:\n  fade: { type: gain, gain: 0.1 }\n  turn: { type: offset, phase: 40 deg }');
  const { failed } = await run(parseFlowgraph(text), { symbols: 600 });
  expect(failed.map(({ check }) => check.split(' ')[0])).toEqual(expect.arrayContaining(['evm.gain', 'evm.phase']));
});

test('there are nineteen experiments', () => {
  expect(readdirSync(join(ROOT, 'flowgraphs/experiments'))).toHaveLength(19);
});

/** Root-raised-cosine taps, from the inverse transform of their spectrum. */
function pulse(length, samplesPerSymbol, rolloff) {
  const steps = 2000;
  return Float64Array.from({ length }, (_, n) => {
    const t = (n - (length - 1) / 2) / samplesPerSymbol;
    let sum = 0;
    for (let i = 0; i < steps; i++) {
      const f = ((i + 0.5) / steps) * ((1 + rolloff) / 2);
      const skirt = Math.max(0, f - (1 - rolloff) / 2) / rolloff;
      sum += Math.cos((Math.PI / 2) * skirt) * Math.cos(2 * Math.PI * f * t);
    }
    return sum;
  });
}

/** What all other symbols of all channels put on one symbol, in dB, for lengths that are both even. */
function interference({ paths, up, rolloff, sending, receiving }) {
  const [g, h] = [pulse(sending, up, rolloff), pulse(receiving, up, rolloff)];
  const reach = Math.ceil(sending / up);
  let [wanted, all] = [0, 0];
  for (let m = -reach; m <= reach; m++) {
    const folded = new Float64Array(paths);
    for (const [n, tap] of h.entries()) folded[n % paths] += tap * (g[n + (sending - receiving) / 2 + m * up] ?? 0);
    // The channels' terms are the DFT of this, so by Parseval their powers add up to:
    all += paths * folded.reduce((sum, value) => sum + value ** 2, 0);
    if (m === 0) wanted = folded.reduce((sum, value) => sum + value) ** 2;
  }
  return 10 * Math.log10(all / wanted - 1);
}

test.each([
  ['link50', { channels: '-32..31' }, { paths: 64, up: 96, rolloff: 0.5, sending: 3072, receiving: 512 }],
  ['modem40', {}, { paths: 40, up: 56, rolloff: 0.4, sending: 600, receiving: 600 }],
])('the EVM of %s is the interference of its pulses', async (name, variables, link) => {
  expect((await run(`experiments/${name}`, variables)).results.evm.mean).toBeCloseTo(interference(link), 1);
});
