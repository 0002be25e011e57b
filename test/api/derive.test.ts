import { existsSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { deriveFlowgraph, memoryHost, runFlowgraph } from '../../index.js';
import { flat, noise } from '../support/block-jig.js';
import { folderWith, phasebank, readFloats } from '../support/command.js';
import { errorDb, uniform } from '../support/processor-jig.js';
import { receiverFormula } from '../support/receiver-formula.js';

const SLOW = 60_000;
const taps = Array.from(uniform(96, 7));
const x = noise(3000);
const RECORDING = ['--input', 'x.cf32', '--sample-rate', '16k'];
const FILTER = 'type: fir, taps: { file: h.txt }, decimation: 12';

const bank = (blocks, chain = 'in -> tune -> low -> out', ports = 'inputs: [in]\noutputs: [out]') =>
  `version: 1\n${ports}\nblocks:\n${blocks.map((block) => `  ${block}\n`).join('')}connections: [${chain}]\n`;
const tuned = (frequency) => bank([`tune: { type: mixer, frequency: ${frequency} }`, `low: { ${FILTER} }`]);

function derived(flowgraph, args = RECORDING, files = {}) {
  const cwd = folderWith({ 'bank.yaml': flowgraph, 'h.txt': taps.join('\n'), 'x.cf32': x, ...files });
  return Object.assign(phasebank(['derive', 'bank.yaml', '--out', 'steps', '--json', ...args], { cwd }), { cwd });
}

function expectSteps({ status, stderr, json }, count) {
  expect(status, stderr).toBe(0);
  expect(json.steps).toHaveLength(count);
  for (const step of json.steps) expect(step.error_db, step.name).toBeLessThan(-100);
}

test(
  'each step of nine channels with D ≠ M runs from anywhere and equals the formula',
  async () => {
    const channels = [3, -4, 0, 1, -8, 7, 2, -1, 5];
    const outcome = derived(
      bank([`tune: { type: mixer, frequency: [${channels.map((k) => `${k}k`)}] }`, `low: { ${FILTER}, offset: 5 }`]),
    );
    expectSteps(outcome, 7);
    const { steps, grid } = outcome.json;
    expect(grid).toEqual({ paths: 16, origin: 0, channels });
    expect(steps[0].ops_per_input / steps[6].ops_per_input).toBeGreaterThan(4);

    const elsewhere = folderWith();
    renameSync(join(outcome.cwd, 'steps'), join(elsewhere, 'steps'));
    const expected = flat(receiverFormula(x, { width: 2, paths: 16, decimation: 12, offset: 5, taps, channels }));
    for (const [i, { path }] of steps.entries()) {
      expect((await runFlowgraph(join(elsewhere, path), { out: join(elsewhere, `${i}`) })).ok).toBe(true);
      const outputs = channels.map((k, place) =>
        readFloats(join(elsewhere, `${i}/out_${i < 5 ? place : k}.sigmf-data`)),
      );
      expect(errorDb(flat(outputs), expected), path).toBeLessThan(-100);
    }
  },
  SLOW,
);

test(
  'it finds a nested bank between a real source and a sink, on a grid that misses 0 Hz, and writes no sink',
  () => {
    const inner = bank(
      [
        'tune: { type: mixer, frequency: $step * (-2..2) + 17.3, direction: up }',
        'some: { type: select, channels: [4, 0, 1] }',
        'low: { type: fir, taps: { design: kaiser, passband: 300, stopband: 900 }, decimation: 5, offset: 1, flush: true }',
      ],
      'in -> tune -> some -> low -> out',
      'variables: { step: }\ninputs: [in]\noutputs: [out]',
    );
    const outer = bank(
      [
        'air: { type: noise_source, sample_rate: 25k / 3, real: true, samples: 4000 }',
        'rx: { type: ./inner.yaml, step: 25k / 21 }',
        'louder: { type: gain, gain: 2 }',
        'save: { type: file_sink, path: y.cf32 }',
      ],
      'air -> rx -> louder -> save',
      '',
    );
    const outcome = derived(outer, [], { 'inner.yaml': inner });
    expectSteps(outcome, 7);
    expect(outcome.json).toMatchObject({ grid: { paths: 7 }, left_out: ['louder'], stopped: null });
    expect(existsSync(join(outcome.cwd, 'y.cf32'))).toBe(false);
  },
  SLOW,
);

test(
  'a chain for each channel is one bank, and compare takes its steps beside the original',
  () => {
    const rows = [2, -6].flatMap((k, i) => [`m${i}: { type: mixer, frequency: ${k}k }`, `f${i}: { ${FILTER} }`]);
    const ports = 'inputs: [air]\noutputs: [filter, "7"]';
    const outcome = derived(bank(rows, 'air -> m0 -> f0 -> 7, air -> m1 -> f1 -> filter', ports));
    expectSteps(outcome, 7);
    const paths = outcome.json.steps.map(({ path }) => path);
    expect(phasebank(['compare', 'bank.yaml', paths[3], paths[6], ...RECORDING], outcome).status).toBe(0);
  },
  SLOW,
);

async function derivedInMemory(flowgraph, options) {
  const host = memoryHost();
  const files = { 'bank.yaml': flowgraph, 'h.txt': taps.join('\n'), 'x.cf32': new Uint8Array(x.buffer) };
  for (const [name, contents] of Object.entries(files)) host.writeFile(name, contents);
  const result = await deriveFlowgraph('bank.yaml', { input: 'x.cf32', sampleRate: '16k', host, ...options });
  for (const step of result.steps) expect(step.errorDb, step.name).toBeLessThan(-100);
  return { ...result, host };
}

test(
  'on no grid, or with a channel twice, it goes as far as it can and says why it stops',
  async () => {
    const stray = await derivedInMemory(tuned('[1000, 2345.6, -4321]'));
    expect(stray.steps).toHaveLength(4);
    expect(stray.stopped).toMatch(/no grid.*2\.3456 kHz/);
    expect(stray.host.list('.')).toEqual(['bank.yaml', 'h.txt', ...memoryHost().list('.'), 'x.cf32']);
    const twice = await derivedInMemory(tuned('[8k, 1k, -8k]'), { out: 'steps' });
    expect(twice.steps).toHaveLength(5);
    expect(twice.stopped).toContain('channel -8 of 16');
    expect(twice.host.readText(twice.steps[4].path, 1e6)).toBe(twice.steps[4].text);
  },
  SLOW,
);

test(
  'it refuses a flowgraph with no mixers, and replaces nothing that it reads',
  () => {
    const none = phasebank(['derive', 'receivers/polyphase.yaml']);
    expect([none.status, none.stderr]).toEqual([2, expect.stringContaining('no bank of mixers')]);
    const cwd = folderWith({ '0-mixer-bank.yaml': tuned('[1k]'), 'h.txt': '1', 'x.cf32': x });
    const clash = phasebank(['derive', '0-mixer-bank.yaml', '--out', '.', ...RECORDING], { cwd });
    expect([clash.status, clash.stderr]).toEqual([2, expect.stringContaining('would replace 0-mixer-bank.yaml')]);
    expect(readdirSync(cwd)).toHaveLength(3);
  },
  SLOW,
);

test(
  "without --out it leaves only the report, in which the user's description stays text",
  () => {
    const flowgraph = `description: "</script><b>"\n${tuned('[1k, 2k]')}`;
    const cwd = folderWith({ 'bank.yaml': flowgraph, 'h.txt': taps.join('\n'), 'x.cf32': x });
    const { stdout } = phasebank(['derive', 'bank.yaml', '--report', 'r.html', ...RECORDING], { cwd });
    expect(stdout).toContain('Every step equals the original on 3,000 samples');
    expect(readdirSync(cwd)).toHaveLength(4);
    const page = readFileSync(join(cwd, 'r.html'), 'utf8');
    expect(page).toContain('Step 6: fft');
    expect(page).not.toContain('</script><b>');
  },
  SLOW,
);
