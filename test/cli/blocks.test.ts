import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { builtIn } from '../../blocks/index.js';
import { folderWith } from '../core/flowgraph/support.js';

const block = (type) => `defineBlock({
  type: '${type}', summary: 'Mine.', params: { someLevel: param.number('A level.').default(2) },
  inputs: { in: port.complex }, outputs: { out: port.complex },
  plan: (_, { in: input }) => ({ outputs: { out: input }, create: () => ({ process: (chunk) => chunk }) }),
})`;
const IMPORT = "import { defineBlock, param, port } from 'phasebank';\n";

const cwd = folderWith({
  'package.json': '{}',
  'mine.js': `${IMPORT}export const a = ${block('one')};\nexport default [a, ${block('two')}];\nexport const n = 1;`,
  'none.mjs': 'export const n = 1;',
  'throws.mjs': '\nthrow new Error("no licence");',
  'broken.mjs': 'export const = ;',
  'graph.yaml': `blocks:
  tone: { type: tone_source, frequency: 1k, sample_rate: 8k, samples: 10 }
  mine: { type: two, some_level: 3 }
  drop: { type: null_sink }
connections: [tone -> mine -> drop]`,
});

const phasebank = (...words) =>
  spawnSync(process.execPath, [resolve('dist/cli/main.js'), ...words], { cwd, encoding: 'utf8' });

test('every block is listed', () => {
  const listed = phasebank('blocks').stdout.match(/(?<=^ {2})\w+/gm);
  expect(listed.sort()).toEqual(builtIn.types.sort());
});

test("a block's help has its ports, parameters and designs", () => {
  const { stdout } = phasebank('blocks', 'fir');
  for (const part of ['in (complex or real)', 'decimation: whole number (default 1)', 'symbol_rate (required)']) {
    expect(stdout).toContain(part);
  }
});

test("a user's blocks load from a folder with no node_modules, and run", () => {
  const { blocks } = JSON.parse(phasebank('blocks', '--blocks', 'mine.js', '--json').stdout);
  const mine = blocks.filter(({ family }) => family === 'yours');
  expect(mine.map(({ type }) => type)).toEqual(['one', 'two']);
  expect(mine[0].parameters).toMatchObject([{ name: 'some_level', default: 2, required: false }]);
  expect(phasebank('run', 'graph.yaml', '--blocks', 'mine.js')).toMatchObject({ status: 0, stderr: '' });
});

test.each([
  ['blocks mixr', /Did you mean "mixer"/],
  ['blocks --blocks missing.mjs', /cannot read missing.mjs/],
  ['blocks --blocks none.mjs', /none.mjs exports no block/],
  ['blocks --blocks throws.mjs', /cannot load throws.mjs: no licence\n.*line 2/],
  ['blocks --blocks broken.mjs', /cannot load broken.mjs/],
  ['run graph.yaml', /^graph.yaml:3:17: error: unknown block type "two".*--blocks/s],
])('"phasebank %s" exits 2 with no stack trace', (words, message) => {
  const { status, stdout, stderr } = phasebank(...words.split(' '));
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});
