import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BACKENDS } from '../support/backends.js';
import { dataPath, folderWith, judge, phasebank, readFloats } from '../support/command.js';
import { errorDb } from '../support/processor-jig.js';

const RECEIVER = 'receivers/polyphase.yaml';

test('run --out writes a SigMF recording for each channel, and tells the time in each block', () => {
  const cwd = folderWith();
  const { json } = phasebank(
    ['run', RECEIVER, '--set', 'symbols=50', '--set', 'channels=-1,2', '--out', 'o', '--json'],
    { cwd },
  );
  expect(json.outputs).toMatchObject([
    { path: 'o/out_-1.sigmf-data', channel: -1, center_frequency: -192_000, sample_rate: 256_000, samples: 100 },
    { path: 'o/out_2.sigmf-data', channel: 2, center_frequency: 384_000, sample_rate: 256_000, samples: 100 },
  ]);
  expect(readdirSync(join(cwd, 'o'))).toHaveLength(4);
  expect(json.profile.map(({ block }) => block)).toContain('deal + filter + align + dft + keep');
});

test("check gives each edge's rate, and a tap on the chain stops it being fused", () => {
  const { json } = phasebank(['check', RECEIVER, '--json']);
  expect(json.edges.find(({ to }) => to === 'filter')).toMatchObject({ from: 'deal', type: 'complex', rate: 256_000 });
  expect(json.fused).toHaveLength(1);
  const text = readFileSync(new URL(`../../flowgraphs/${RECEIVER}`, import.meta.url), 'utf8');
  const tapped = `${text.replace(/^default_input.*/m, '').replace('blocks:', 'blocks:\n  look: { type: null_sink }')}  - align -> look\n`;
  const cwd = folderWith({ 'tapped.yaml': tapped });
  expect(phasebank(['check', 'tapped.yaml', '--sample-rate', '12.288M', '--json'], { cwd }).json.fused).toEqual([]);
  expect(phasebank(['check', 'tapped.yaml', '--json'], { cwd }).json.planned).toBe(false);
});

test('graph prints Mermaid', () => {
  const { stdout } = phasebank(['graph', 'receivers/mixer-bank.yaml']);
  expect(stdout).toMatch(/^flowchart LR\n/);
  expect(stdout).toContain('b0["tune<br/>mixer"]');
  expect(stdout).toContain('b0 -->|"50 × 12.288 MS/s"| b1');
});

test.each([
  [['run', RECEIVER, '--set', 'path=3'], 'Did you mean "paths"?'],
  [['run', RECEIVER, '--set', 'paths'], 'takes name=value'],
  [['run', RECEIVER, '--backend', 'gpu'], '--backend'],
  [['run', RECEIVER, '--chunk', '0'], '--chunk: must be at least 1'],
  [['run', RECEIVER, '--input', 'missing.cf32', '--sample-rate', '1M'], 'missing.cf32'],
  [['run', 'missing.yaml'], 'missing.yaml'],
  [['compare', RECEIVER], 'candidates'],
  [['rum'], 'Did you mean run?'],
])('%j exits 2 and says why', (args, message) => {
  const { status, stderr } = phasebank(args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('a filter specification that is not met exits 1', () => {
  const taps = 'taps={design: kaiser, passband: 96k, stopband: 160k, length: 64, attenuation: 80}';
  expect(phasebank(['run', RECEIVER, '--set', taps]).status).toBe(1);
});

const splitter = (bank, path) => `
inputs: [in]
blocks:
  bank: { type: channelizer, ${bank} }
  save: { type: file_sink, path: "${path}" }
connections: [in -> bank -> save]
`;

test.for(BACKENDS)("the paper's 40-channel vector is matched on %s", (backend, context) => {
  const vector = (name) => dataPath(context, `vectors/receiver40/${name}`);
  const bank = `paths: 40, decimation: 28, offset: 27, taps: { file: "${vector('taps.txt')}" }`;
  const cwd = folderWith({ 'rx.yaml': splitter(bank, 'y.cf32') });
  phasebank(['run', 'rx.yaml', '--input', vector('input.cf32'), '--sample-rate', '1.12M', '--backend', backend], {
    cwd,
  });
  expect(errorDb(readFloats(join(cwd, 'y.cf32')), readFloats(vector('expected.cf32')))).toBeLessThan(-100);
});

test('rtl_433 decodes the meter from channel +1 of a real recording, and from no other', (context) => {
  const recording = dataPath(context, 'recordings/wideband/meter_868.625M_2400k.cu8');
  const bank = 'paths: 6, decimation: 3, taps: { design: kaiser, passband: 200k, stopband: 400k }';
  const cwd = folderWith({ 'rx.yaml': splitter(bank, 'ch{channel}.cf32') });
  const { json } = phasebank(['run', 'rx.yaml', '--input', recording, '--sample-rate', '2.4M', '--json'], { cwd });
  const decodes = ({ path }) =>
    judge(context, 'rtl_433', ['-s', 800_000, '-Y', 'minmax', '-r', `cf32:${path}`, '-F', 'json'], { cwd }).includes(
      '60168569',
    );
  expect(json.outputs).toHaveLength(6);
  expect(json.outputs.filter(decodes).map(({ channel }) => channel)).toEqual([1]);
});

test.each([
  ["read: () => 'waiting'", 'nothing is left to wake it'],
  ["read: () => (setTimeout(() => JSON.parse('{')), 'waiting')", 'JSON'],
])("a user's source with %s exits 2", (source, message) => {
  const cwd = folderWith({
    'g.yaml': '{ outputs: [out], blocks: { s: { type: stuck } }, connections: [s -> out] }',
    'b.mjs': `import { defineBlock, port, StreamSpec } from 'phasebank';
      export default defineBlock({ type: 'stuck', summary: '', params: {}, inputs: {}, outputs: { out: port.real },
        plan: () => ({ outputs: { out: new StreamSpec({ type: 'real', rate: 1 }) }, create: () => ({ ${source} }) }) });`,
  });
  const { status, stderr } = phasebank(['run', 'g.yaml', '--blocks', 'b.mjs'], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
