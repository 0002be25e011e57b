// The command as one script with a code cache, behind cli/launcher.cjs.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { licencesOf, packagesIn } from './licences.js';

const BUNDLE = 'dist/command.js';
const LAUNCHER = 'dist/cli/main.js';
const common = { bundle: true, platform: 'node', target: 'node20', logLevel: 'error' };

export async function buildCommand() {
  const { metafile } = await build({
    ...common,
    metafile: true,
    entryPoints: ['cli/main.ts'],
    outfile: BUNDLE,
    format: 'cjs',
    // The ES module builds of rxjs and yaml, of which only what is used is kept.
    alias: { rxjs: './node_modules/rxjs/dist/esm/index.js', yaml: './node_modules/yaml/browser/index.js' },
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl' },
    minify: true,
    banner: { js: '(function (require, bundleUrl, importModule) { "use strict";' },
    footer: { js: '})' },
  });
  // Pure ASCII is read without decoding, into half the memory. esbuild leaves other letters in regular expressions.
  const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(BUNDLE, readFileSync(BUNDLE, 'utf8').replace(/[\u0080-\uffff]/g, escaped));
  writeFileSync('dist/command.licences.txt', `${licencesOf(packagesIn(metafile))}\n`);
  await build({ ...common, entryPoints: ['host/node/threads/worker.ts'], outfile: 'dist/worker.cjs', format: 'cjs' });

  // As CommonJS, the launcher does not wait for Node's module loader to start.
  mkdirSync('dist/cli');
  writeFileSync('dist/cli/package.json', '{ "type": "commonjs" }\n');
  await build({
    ...common,
    entryPoints: ['cli/launcher.cjs'],
    outfile: LAUNCHER,
    format: 'cjs',
    define: { 'import.meta.url': 'distUrl' },
    // From dist/cli, the search for the package's root would stop at the package.json written above.
    banner: { js: "const distUrl = require('node:url').pathToFileURL(__dirname).href;" },
  });
  chmodSync(LAUNCHER, 0o755);
  buildNative();
  writeCodeCache();
}

/** The native backend is optional, so the build goes on without it. An addon that is up to date is kept. */
function buildNative() {
  const { status, stderr } = spawnSync(process.execPath, [LAUNCHER, 'backends', '--build'], { encoding: 'utf8' });
  if (status !== 0) console.warn(`Going on without the native backend. ${stderr.replace(/^error: /, 'Reason: ')}`);
}

/** V8 compiles a function when it is first called, so the cache is taken after typical runs. Each adds to it. */
function writeCodeCache() {
  const folder = mkdtempSync(join(tmpdir(), 'phasebank-build-'));
  const input = join(folder, 'tiny.cf32');
  const options = ['--sample-rate', '12.288M', '--out', folder];
  const program = `
    const [launcher, cache, ...words] = process.argv.slice(1);
    process.argv = [process.execPath, launcher, ...words];
    const script = require(launcher);
    process.on('exit', () => require('node:fs').writeFileSync(cache, script.createCachedData()));`;
  const warmUp = (...words) =>
    execFileSync(process.execPath, ['--eval', program, resolve(LAUNCHER), `${BUNDLE}.cache`, ...words, ...options], {
      stdio: ['ignore', 'ignore', 'inherit'],
    });
  try {
    writeFileSync(input, new Float32Array(2000));
    warmUp('run', 'flowgraphs/receivers/polyphase.yaml', '--input', input);
    warmUp('channelize', input, '--spacing', '1M');
    warmUp('listen', input, '--mode', 'wfm', '--at', '+1M');
  } finally {
    rmSync(folder, { recursive: true });
  }
}
