import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compile, projectWith } from '../support/project.js';

const PREAMBLE = `
import { map } from 'rxjs';
import { add, channelizer, defineBlock, fileSource, fir, fromSamples, mixer, noiseSource, nullSink, packetSink, packetSource, param, port } from 'phasebank';
const realOnly = defineBlock({
  type: 'real_only', summary: '', params: { by: param.number('').default(1) },
  inputs: { in: port.real }, outputs: { out: port.real },
  plan: ({ by }, { in: input }) => ({ outputs: { out: input }, create: () => ({ process: (x) => x.data.map((v) => v * by) }) }),
});
const deframer = defineBlock({
  type: 'deframer', summary: '', params: {}, inputs: { in: port.bits }, outputs: { out: port.packets },
  plan: (_, { in: input }) => ({ outputs: { out: input.with({ type: 'packets' }) }, create: () => ({ process: (x) => [{ bytes: new Uint8Array(1), time: input.timeOf(x.start) }] }) }),
});
const framer = defineBlock({
  type: 'framer', summary: '', params: {}, inputs: { in: port.packets }, outputs: { out: port.bits },
  plan: (_, { in: input }) => ({ outputs: { out: input.with({ type: 'bits' }) }, create: () => ({ *process({ packets }) { for (const { bytes } of packets) yield new Float32Array(bytes.length); } }) }),
});
const complex = noiseSource({ sampleRate: 1 });
const real = noiseSource({ sampleRate: '1k', real: true });
const bits = fromSamples(new Float32Array(1), { sampleRate: 1, type: 'bits' });`;

const RIGHT = [
  "packetSource({ text: 'a' }).pipe(map((packet) => ({ ...packet, time: packet.time + 1 })), packetSink({ path: 'x' }));",
  "packetSource({ hex: ['00'] }).pipe(nullSink());",
  'bits.pipe(deframer(), framer(), deframer(), map(({ bytes }) => bytes.length));',
  'real.pipe(fir({ taps: [1] }), map((chunk) => chunk), realOnly());',
  "fileSource({ path: 'x', format: 'f32' }).pipe(realOnly({ by: 2 }));",
  "add()(complex, complex).pipe(channelizer({ paths: 4, taps: { design: 'kaiser', passband: 1, stopband: 2 } }));",
];

const WRONG = [
  "packetSource({ text: 'a' }).pipe(realOnly());",
  "bits.pipe(packetSink({ path: 'x' }));",
  'bits.pipe(framer());',
  'complex.pipe(realOnly());',
  'real.pipe(mixer({ frequency: 1 }), realOnly());',
  'complex.pipe(fir({ taps: [1] }), realOnly());',
  "fileSource({ path: 'x', format: 'cu8' }).pipe(realOnly());",
  'bits.pipe(channelizer({ paths: 4, taps: [1] }));',
  'channelizer({ paths: 4, taps: [1], decimate: 2 });',
  'channelizer({ taps: [1] });',
];

test('a wrong sample type or parameter does not compile, and the right ones do', () => {
  const lines = [...PREAMBLE.split('\n'), ...RIGHT, ...WRONG];
  const stdout = compile(projectWith({ 'use.mts': lines.join('\n') }), '--noEmit', 'use.mts');
  const refused = [...stdout.matchAll(/^(\S+)\((\d+),\d+\): error/gm)].map(([all, file, line]) =>
    file === 'use.mts' ? lines[line - 1] : all,
  );
  expect([...new Set(refused)], stdout).toEqual(WRONG);
});

const OWN_BLOCKS = `
import { channelizer, defineBlock, noiseSource, nullSink, param, pointwise, port, run } from 'phasebank';
export const every = defineBlock({
  type: 'every', summary: '',
  params: {
    a: param.angle(''), b: param.choice('', ['x', 'y']), c: param.count('').list(4), d: param.decibels('').default(0),
    e: param.flag(''), f: param.hertz('').orList(4), g: param.integer('').optional(), h: param.number(''),
    i: param.path(''), j: param.rate(''), k: param.seconds(''), l: param.taps(''), m: param.text(''),
  },
  inputs: { in: port.complexOrReal, more: port.many(port.bits) }, outputs: { out: port.sameAsInput },
  plan: (_params, { in: input }) => pointwise(input, 'real', (re) => re),
});
export const operator = channelizer({ paths: 4, taps: [1] });
export const stream = noiseSource({ sampleRate: 1 }).pipe(operator);
export const outcome = run(stream.pipe(nullSink()));`;

test.each([['node'], ['browser']])("a user's blocks compile with declarations, for %s", (condition) => {
  const cwd = projectWith({ 'blocks.ts': OWN_BLOCKS });
  expect(compile(cwd, '--declaration', '--customConditions', condition, 'blocks.ts')).toBe('');
  expect(readFileSync(join(cwd, 'blocks.d.ts'), 'utf8')).not.toContain('dist/');
});
