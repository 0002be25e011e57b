import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, ROOT } from '../support/command.js';
import { expectTour, TOUR } from './tour.js';

const PIPE = `
import { writeFileSync } from 'node:fs';
import { asOperator, collect, loadFlowgraph, toneSource } from 'phasebank';
import figures from './tour.mjs';

writeFileSync('tuner.yaml', \`
variables: { frequency: 0 }
inputs: [in]
outputs: [out]
blocks:
  tune: { type: mixer, frequency: $frequency }
connections:
  - in -> tune -> out\`);
const tuner = asOperator(await loadFlowgraph('tuner.yaml'), { variables: { frequency: '1 kHz' } });
const { data } = await collect(toneSource({ frequency: '1 kHz', sampleRate: '8k', samples: 2 }).pipe(tuner));
console.log(JSON.stringify({ ...figures, tuned: [...data] }));`;

const shell = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

test('installed from its tarball in an empty folder, the command and the library work', () => {
  // Packed from a copy with no scripts, since packing here would rebuild dist/ under the other tests.
  const copy = folderWith();
  const manifest = { ...JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')), scripts: {} };
  for (const entry of manifest.files) cpSync(join(ROOT, entry), join(copy, entry), { recursive: true });
  writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest));
  const tarball = join(copy, shell(copy, 'npm', 'pack', '--silent').trim());

  const cwd = folderWith({ 'package.json': '{}', 'tour.mjs': TOUR, 'pipe.mjs': PIPE });
  shell(cwd, 'npm', 'install', '--prefer-offline', '--ignore-scripts', tarball);
  const receivers = ['receivers/mixer-bank.yaml', 'receivers/polyphase.yaml'];
  expect(shell(cwd, 'node_modules/.bin/phasebank', 'compare', ...receivers, '--set', 'symbols=50')).toContain(
    'Equivalent',
  );
  const { tuned, ...figures } = JSON.parse(shell(cwd, 'node', 'pipe.mjs'));
  expectTour(figures);
  expect(tuned).toEqual([1, 0, 1, 0].map((value) => expect.closeTo(value, 5)));
});

test('installed with no build, the command says what to do', () => {
  const cwd = folderWith();
  cpSync(join(ROOT, 'bin'), join(cwd, 'bin'), { recursive: true });
  const { status, stderr } = spawnSync(join(cwd, 'bin/phasebank.cjs'), ['--help'], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/without being built[\s\S]*npm pack/)]);
});

test('the library loads each of its dependencies, and no other package', () => {
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const imports = readFileSync(join(ROOT, 'dist/lib/index.js'), 'utf8').matchAll(/^(?:import .*|}) from "(.+)";$/gm);
  const packages = [...imports].map(([, name]) => name).filter((name) => !name.startsWith('node:'));
  // These are loaded late: for an XML flowgraph, by the studio's server, and to compile the native backend.
  const late = ['@rgrove/parse-xml', 'ws', 'node-api-headers'];
  const code = ['lib/index.js', 'command.js'].map((name) => readFileSync(join(ROOT, 'dist', name), 'utf8')).join('');
  expect(late.filter((name) => !code.includes(`("${name}")`))).toEqual([]);
  expect(new Set([...packages, ...late])).toEqual(new Set(Object.keys(dependencies)));
});
