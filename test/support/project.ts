// A user's project that depends on the built package.
import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { folderWith, ROOT } from './command.js';

const LINKS = {
  phasebank: '.',
  '.bin/phasebank': 'bin/phasebank.cjs',
  '.bin/tsc': 'node_modules/.bin/tsc',
  rxjs: 'node_modules/rxjs',
  '@types': 'node_modules/@types',
};

/** A folder with these files, in which the package is linked. That is much quicker than installing it. */
export function projectWith(files = {}) {
  const cwd = folderWith({ 'package.json': '{ "type": "module", "dependencies": { "rxjs": "*" } }', ...files });
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  for (const [name, target] of Object.entries(LINKS)) symlinkSync(join(ROOT, target), join(cwd, 'node_modules', name));
  return cwd;
}

/** Compiles these files strictly, and gives the compiler's errors, one to a line. */
export function compile(cwd, ...words) {
  const options = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--pretty', 'false'];
  const { stdout, stderr } = spawnSync(join(ROOT, 'node_modules/.bin/tsc'), [...options, ...words], {
    cwd,
    encoding: 'utf8',
  });
  return stdout + stderr;
}

/** A program as a bundler gives it to a browser. */
export function bundle(program, cwd = projectWith()) {
  const stdin = { contents: program, resolveDir: cwd, loader: 'ts' };
  return buildSync({ stdin, bundle: true, platform: 'browser', format: 'esm', write: false }).outputFiles[0].text;
}
