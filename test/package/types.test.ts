import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, ROOT } from '../support/command.js';

const PREAMBLE = `
import { map } from 'rxjs';
import { add, channelizer, defineBlock, fileSource, fir, fromSamples, mixer, noiseSource, param, port } from 'phasebank';
const realOnly = defineBlock({
  type: 'real_only', summary: '', params: { by: param.number('').default(1) },
  inputs: { in: port.real }, outputs: { out: port.real },
  plan: ({ by }, { in: input }) => ({ outputs: { out: input }, create: () => ({ process: (x) => x.data.map((v) => v * by) }) }),
});
const complex = noiseSource({ sampleRate: 1 });
const real = noiseSource({ sampleRate: '1k', real: true });
const bits = fromSamples(new Float32Array(1), { sampleRate: 1, type: 'bits' });`;

const RIGHT = [
  'real.pipe(fir({ taps: [1] }), map((chunk) => chunk), realOnly());',
  "fileSource({ path: 'x', format: 'f32' }).pipe(realOnly({ by: 2 }));",
  "add()(complex, complex).pipe(channelizer({ paths: 4, taps: { design: 'kaiser', passband: 1, stopband: 2 } }));",
];

const WRONG = [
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
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', noEmit: true, types: [] };
  const cwd = folderWith({
    'use.mts': lines.join('\n'),
    'tsconfig.json': JSON.stringify({ compilerOptions, files: ['use.mts'] }),
  });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/phasebank'));
  symlinkSync(join(ROOT, 'node_modules/rxjs'), join(cwd, 'node_modules/rxjs'));
  const { stdout } = spawnSync(join(ROOT, 'node_modules/.bin/tsc'), ['--pretty', 'false'], { cwd, encoding: 'utf8' });
  const refused = [...stdout.matchAll(/^(\S+)\((\d+),\d+\): error/gm)].map(([all, file, line]) =>
    file === 'use.mts' ? lines[line - 1] : all,
  );
  expect([...new Set(refused)], stdout).toEqual(WRONG);
});
