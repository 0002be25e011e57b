import { cpSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bind } from '../../core/kernels/native/addon.js';
import { heap } from '../../core/memory/heap.js';
import { nativeIn, nodeNative } from '../../host/node/native/index.js';
import { channelize, listBackends, mergeShards, nodeHost, runFlowgraph, sweepFlowgraph } from '../../index.js';
import { folderWith, phasebank, ROOT } from '../support/command.js';
import { uniform } from '../support/processor-jig.js';

const FOLDER = 'core/kernels/native';
const TONE = `version: 1
variables: { level: 1 }
blocks:
  tone: { type: tone_source, sample_rate: 1k, frequency: 10, amplitude: $level, samples: 500 }
  filter: { type: fir, taps: [0.25, 0.5, 0.25] }
  meter: { type: power }
connections: [tone -> filter -> meter]
`;
const without = { ...nodeHost, native: { load: () => 'it has not been compiled' } };

const needsNative = ({ skip }) => skip(typeof nodeNative.load() === 'string', 'there is no native backend');
const edit = (path, change) => writeFileSync(path, change(readFileSync(path, 'utf8')));

test.for([
  ['missing', (at) => rmSync(at('compiled/kernels.node')), 'has not been compiled'],
  ['stale', (at) => edit(at('c/fir.h'), (text) => `${text}\n`), 'other sources'],
  ['foreign', (at) => edit(at('compiled/stamp.json'), (text) => text.replace(process.arch, 'mips')), 'mips'],
  ['cut short', (at) => truncateSync(at('compiled/kernels.node'), 5000), 'has changed'],
  ['under a damaged stamp', (at) => truncateSync(at('compiled/stamp.json'), 5), 'does not load'],
])('an addon that is %s is not loaded', ([, spoil, reason], context) => {
  needsNative(context);
  const root = folderWith();
  cpSync(join(ROOT, FOLDER), join(root, FOLDER), { recursive: true });
  spoil((name) => join(root, FOLDER, name));
  expect(nativeIn(() => root).load()).toContain(reason);
});

test('without a compiler, a build says what it needs', (context) => {
  const root = folderWith();
  const { CC } = process.env;
  context.onTestFinished(() => (CC === undefined ? delete process.env.CC : Object.assign(process.env, { CC })));
  process.env.CC = 'no-such-compiler';
  expect(() => nativeIn(() => root).build()).toThrow('there is no no-such-compiler');
});

test('without the addon, auto is simd, and native is refused with the reason', async () => {
  const path = join(folderWith({ 'tone.yaml': TONE }), 'tone.yaml');
  expect((await runFlowgraph(path, { host: without })).backend).toBe('simd');
  await expect(runFlowgraph(path, { host: without, backend: 'native' })).rejects.toThrow('has not been compiled');
  expect(listBackends({ host: without })).toMatchObject({
    auto: 'simd',
    backends: [{ name: 'native', available: false }, { available: true }, { available: true, reason: null }],
  });
});

test('the command lists the backends, and a run names the one that auto chose', (context) => {
  needsNative(context);
  expect(phasebank(['backends', '--json']).json.backends[0]).toMatchObject({ name: 'native', available: true });
  expect(phasebank(['run', 'tone.yaml', '--json'], { cwd: folderWith({ 'tone.yaml': TONE }) }).json.backend).toBe(
    'native',
  );
});

test('a call past the end of the memory is an error', (context) => {
  needsNative(context);
  const { memory } = heap();
  const { firstNonFinite } = nodeNative.load().kernels;
  expect(bind(firstNonFinite, memory)(8, 0)).toBe(-1);
  expect(() => bind(firstNonFinite, memory)(8, memory.buffer.byteLength - 16)).toThrow(RangeError);
  expect(() => firstNonFinite(new Float32Array(1000), 8, 0)).toThrow(TypeError);
});

test('a sweep keeps to the backend that it began on', async (context) => {
  needsNative(context);
  const folder = folderWith({ 'tone.yaml': TONE });
  const sweep = (out, level, options) =>
    sweepFlowgraph(join(folder, 'tone.yaml'), {
      vary: { level },
      out: join(folder, out),
      host: { ...nodeHost },
      ...options,
    });
  await sweep('a', [1], { host: without });
  expect((await sweep('a', [1, 2])).backend).toBe('simd');
  expect((await sweep('a', [1, 2], { force: true })).backend).toBe('native');
  await expect(sweep('a', [1, 2, 3], { host: without })).rejects.toThrow('begun on the native backend');
});

test('shards keep to the backend of the first, and a mixture is not merged', async (context) => {
  needsNative(context);
  const out = folderWith({ 'x.cf32': Float32Array.from(uniform(20_000)) });
  const shard = (index, options) =>
    channelize(join(out, 'x.cf32'), { sampleRate: '1M', spacing: '250k', out, shard: { index, count: 2 }, ...options });
  await shard(0, { host: without });
  await shard(1, { backend: 'native' });
  await expect(mergeShards(out)).rejects.toThrow('--backend');
  expect((await shard(1, { force: true })).backend).toBe('simd');
  expect((await mergeShards(out)).backend).toBe('simd');
});
