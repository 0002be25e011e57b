import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, ROOT } from '../support/command.js';

const USE = `
import { channelizer, collect, toneSource } from 'phasebank';
const y = await collect(toneSource({ frequency: 1, sampleRate: 4, samples: 8 }).pipe(channelizer({ paths: 4, taps: [1] })));
console.log(y.channels, y.length);`;

const shell = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

test('installed from its tarball in an empty folder, the command and the library work', () => {
  // Packed from a copy with no scripts, since packing here would rebuild dist/ under the other tests.
  const copy = folderWith();
  const manifest = { ...JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')), scripts: {} };
  for (const entry of manifest.files) cpSync(join(ROOT, entry), join(copy, entry), { recursive: true });
  writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest));
  const tarball = join(copy, shell(copy, 'npm', 'pack', '--silent').trim());

  const cwd = folderWith({ 'package.json': '{}', 'use.mjs': USE });
  shell(cwd, 'npm', 'install', '--prefer-offline', tarball);
  const receivers = ['receivers/mixer-bank.yaml', 'receivers/polyphase.yaml'];
  expect(shell(cwd, 'node_modules/.bin/phasebank', 'compare', ...receivers, '--set', 'symbols=50')).toContain(
    'Equivalent',
  );
  expect(shell(cwd, 'node', 'use.mjs')).toBe('4 2\n');
});

test('installed with no build, the command says what to do', () => {
  const cwd = folderWith();
  cpSync(join(ROOT, 'bin'), join(cwd, 'bin'), { recursive: true });
  const { status, stderr } = spawnSync(join(cwd, 'bin/phasebank.cjs'), ['--help'], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/without being built[\s\S]*npm pack/)]);
});
