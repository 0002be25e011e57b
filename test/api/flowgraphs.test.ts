import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { concat, map, NEVER, throwError } from 'rxjs';
import { describe, expect, test, vi } from 'vitest';
import { toJson } from '../../api/json.js';
import {
  asOperator,
  checkFlowgraph,
  collect,
  compareFlowgraphs,
  defineBlock,
  describeBlock,
  designFilter,
  drawFlowgraph,
  fromSamples,
  gain,
  inspectRecording,
  listBlocks,
  loadFlowgraph,
  nodeHost,
  parseFlowgraph,
  port,
  runFlowgraph,
} from '../../index.js';
import { folderWith, phasebank, ROOT, readFloats } from '../support/command.js';
import { rippleDb } from '../support/filter-sweep.js';

const TEXT = `variables: { myGain: 2 }
inputs: [in]
outputs: [out]
blocks:
  gain: { type: gain, gain: $myGain }
  myLevel: { type: power }
connections: [in -> gain -> out, gain -> myLevel]
expect: [myLevel.total < 10 dB]`;
const amplifier = parseFlowgraph(TEXT);
const ONES = Float32Array.from({ length: 2000 }, (_, i) => 1 - (i % 2));
const ones = () => fromSamples(ONES, { sampleRate: 1000 });
const bytes = new Uint8Array(ONES.buffer);
const decibels = (factor) => expect.closeTo(20 * Math.log10(factor), 4);
const levelOf = async (options) => (await runFlowgraph(amplifier, options)).results.myLevel.total;

describe('runFlowgraph', () => {
  test('runs one flowgraph with other variables, and judges each run', async () => {
    const runs = await Promise.all(
      [3, '4'].map((myGain) => runFlowgraph(amplifier, { input: ones(), variables: { myGain } })),
    );
    expect(runs).toMatchObject([
      { ok: true, results: { myLevel: { total: decibels(3) } }, units: { myLevel: { total: 'dB' } } },
      { ok: false, expectations: [{ ok: false, value: decibels(4), limit: 10 }] },
    ]);
    expect(process.exitCode).toBeUndefined();
  });

  const tone =
    'outputs: [out]\nblocks: { tone: { type: tone_source, sample_rate: 1k, frequency: 0, samples: 100 } }\nconnections: [tone -> out]';
  test.each([
    ['a path', () => ({ input: join(folderWith({ 'x.cf32': bytes }), 'x.cf32'), sampleRate: '1k' })],
    ['bytes', () => ({ input: { name: 'x.cf32', bytes }, sampleRate: 1000 })],
    ['a flowgraph', () => ({ input: parseFlowgraph(tone) })],
    ['blocks in code', () => ({ input: ones().pipe(gain({ gain: 1 })) })],
    ['any observable', () => ({ input: ones().pipe(map((chunk) => chunk)) })],
    ['a stream for a named port', () => ({ input: { in: ones() } })],
  ])('takes %s as its input', async (_, options) => {
    expect(await levelOf(options())).toEqual(decibels(2));
  });

  test('fails with the error of its input', async () => {
    const input = concat(
      ones(),
      throwError(() => new Error('unplugged')),
    );
    await expect(levelOf({ input })).rejects.toThrow('unplugged');
  });

  test('stops an endless input on its signal', async () => {
    const run = await runFlowgraph(amplifier, { input: concat(ones(), NEVER), signal: AbortSignal.timeout(300) });
    expect(run).toMatchObject({ status: 'interrupted', ok: false });
  });

  test('writes its outputs to a folder', async () => {
    const { outputs } = await runFlowgraph(amplifier, { input: ones(), out: folderWith() });
    expect(readFloats(outputs[0].path)).toEqual(ONES.map((value) => 2 * value));
  });

  test('gives its warnings, and prints none', async () => {
    const printed = vi.spyOn(console, 'warn');
    const { warnings } = await runFlowgraph(amplifier, { sampleRate: 1000 });
    expect(warnings).toEqual([expect.stringContaining('seeded noise')]);
    expect(printed).not.toHaveBeenCalled();
  });

  test("is what --json prints, with the user's names as they are", async () => {
    const cwd = folderWith({ 'a.yaml': TEXT, 'x.cf32': bytes });
    const { json } = phasebank(['run', 'a.yaml', '--input', 'x.cf32', '--sample-rate', '1k', '--out', cwd, '--json'], {
      cwd,
    });
    const { profile, seconds, threads, ...data } = await runFlowgraph(amplifier, { input: ones(), out: cwd });
    expect(json).toMatchObject(JSON.parse(JSON.stringify(toJson(data))));
    expect(json).toMatchObject({ results: { myLevel: { total: decibels(2) } }, outputs: [{ sample_rate: 1000 }] });
  });
});

test.each([
  ['unknown option "varibles"', () => runFlowgraph(amplifier, { varibles: {} })],
  ['unknown option "tolerence"', () => compareFlowgraphs([amplifier, amplifier], { tolerence: -3 })],
  ['unknown option "set"', () => checkFlowgraph(amplifier, { set: {} })],
  ['unknown parameter "atenuation"', () => designFilter({ sampleRate: 8, passband: 1, stopband: 2, atenuation: 9 })],
  ['no variable "mygain"', () => asOperator(amplifier, { variables: { mygain: 1 } })],
  ['has no input "left"', () => runFlowgraph(amplifier, { input: { left: ones() } })],
  ['input: expected a path', () => runFlowgraph(amplifier, { input: ONES })],
  ['two or more', () => compareFlowgraphs([amplifier])],
  ['not its text', () => runFlowgraph(TEXT)],
  ['unknown key "blcks"', () => parseFlowgraph('blcks: {}')],
])('bad arguments are refused: %s', async (message, call) => {
  await expect(async () => call()).rejects.toThrow(message);
});

describe('checkFlowgraph', () => {
  const faulty = `blocks:
  air: { type: noise_source, sample_rate: 1k, samples: 10 }
  a: { type: gain, gian: 2 }
  b: { type: mixr }
  c: { type: mixer, frequency: 1M }
  end: { type: null_sink }
  drop: { type: null_sink }
connections: [air -> a -> b -> end, air -> c -> drop]`;

  test('gives every fault with its place, as the command does', async () => {
    const faults = [
      { line: 3, column: 20, message: expect.stringContaining('"gian"') },
      { line: 4, column: 14, message: expect.stringContaining('"mixr"') },
      { line: 5, block: 'c' },
    ];
    expect(await checkFlowgraph(parseFlowgraph(faulty))).toMatchObject({ ok: false, planned: false, faults });
    const command = phasebank(['check', 'a.yaml', '--json'], { cwd: folderWith({ 'a.yaml': faulty }) });
    expect(command).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/a.yaml:3:20.*gian[\s\S]*a.yaml:4:14.*mixr/),
    });
    expect(command.json).toMatchObject({ error: faults[0], faults });
  });

  test('gives the plan', async () => {
    const { ok, edges, fused } = await checkFlowgraph('receivers/polyphase.yaml');
    expect([ok, fused]).toEqual([true, expect.arrayContaining([['deal', 'filter', 'align', 'dft', 'keep']])]);
    expect(edges.at(-1)).toMatchObject({ from: 'keep', to: 'out', rate: 256_000, exactRate: '256000' });
  });
});

test('asOperator joins the graph around it, once for each use', async () => {
  const triple = asOperator(amplifier, { variables: { myGain: 3 } });
  const { data } = await collect(ones().pipe(triple, triple));
  expect(data).toEqual(ONES.map((value) => 9 * value));
});

test("a user's blocks go in an option", async () => {
  const plan = (_, inputs) => ({ outputs: { out: inputs.in }, create: () => ({ process: (chunk) => chunk }) });
  const ports = { inputs: { in: port.complex }, outputs: { out: port.complex } };
  const blocks = [defineBlock({ type: 'wire', summary: 'Nothing.', params: {}, ...ports, plan })];
  const flowgraph = parseFlowgraph(TEXT.replace('gain, gain: $myGain', 'wire'));
  expect((await runFlowgraph(flowgraph, { blocks, input: ones() })).results.myLevel.total).toEqual(decibels(1));
  expect((await checkFlowgraph(flowgraph)).faults[0].message).toContain('"wire"');
  expect(listBlocks({ blocks }).at(-1)).toEqual(describeBlock('wire', { blocks }));
});

describe.each([
  ['on disk', nodeHost],
  ['with no file system', { ...nodeHost, shippedFlowgraphs: () => '/nowhere/flowgraphs' }],
])('shipped flowgraphs %s', (_, host) => {
  const textOf = (name) => readFileSync(join(ROOT, 'flowgraphs', name), 'utf8');

  test('are found by their short names', () => {
    expect(loadFlowgraph('signals/fdm50.yaml', { host }).text).toBe(textOf('signals/fdm50.yaml'));
  });

  test.each(['receivers/polyphase.yaml', 'signals/fdm50.yaml', 'studies/error-rate.yaml'])(
    'are found by the text of %s',
    async (name) => {
      expect(await checkFlowgraph(parseFlowgraph(textOf(name)), { host })).toMatchObject({ faults: [], planned: true });
    },
  );
});

test('designFilter gives the taps that it measured', () => {
  const filter = designFilter({
    design: 'kaiser',
    sampleRate: '48k',
    passband: 4000,
    stopband: '6 kHz',
    attenuation: 50,
  });
  expect(filter.taps).toHaveLength(filter.length);
  expect(filter.rippleDb).toBeCloseTo(rippleDb(filter.taps, 0, 4 / 48), 3);
  expect(filter.attenuationDb).toBeGreaterThanOrEqual(50);
});

test('inspectRecording reads a SigMF pair in memory', () => {
  const meta = { global: { 'core:datatype': 'cf32_le', 'core:sample_rate': 500 }, captures: [], annotations: [] };
  const files = [{ name: 'x.sigmf-data', bytes }];
  const recording = { name: 'x.sigmf-meta', bytes: new TextEncoder().encode(JSON.stringify(meta)) };
  expect(inspectRecording(recording, { files })).toMatchObject({
    sampleRate: 500,
    duration: 2,
    from: { sampleRate: 'header' },
  });
});

test('drawFlowgraph puts rates on the edges', async () => {
  expect((await drawFlowgraph(amplifier, { input: ones() })).mermaid).toContain('i0 -->|"1 kS/s"| b0');
});
