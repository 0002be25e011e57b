// Builds dist/: the library, its types, and the command as a bundle that starts quickly.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildKernels } from './build-kernels.js';
import { buildReport } from './build-report.js';
import { buildValidator } from './build-validator.js';

process.chdir(join(dirname(fileURLToPath(import.meta.url)), '..'));

await buildKernels();
await buildValidator();
rmSync('dist', { recursive: true, force: true });

const common = { bundle: true, splitting: true, format: 'esm', platform: 'node', target: 'node20', logLevel: 'error' };

await build({ ...common, entryPoints: ['index.ts', 'browser.ts'], outdir: 'dist/lib', packages: 'external' });

await build({
  ...common,
  entryPoints: { main: 'cli/main.ts', api: 'index.ts' },
  outdir: 'dist/cli',
  // The ES module builds of rxjs and yaml, of which only what is used is kept.
  conditions: ['es2015'],
  alias: { rxjs: './node_modules/rxjs/dist/esm/index.js', yaml: './node_modules/yaml/browser/index.js' },
  minifyWhitespace: true,
  minifySyntax: true,
  banner: { js: `import{createRequire as requireFrom}from'node:module';const require=requireFrom(import.meta.url);` },
});
await build({
  ...common,
  entryPoints: ['io/threads/worker.ts'],
  outfile: 'dist/worker.cjs',
  format: 'cjs',
  splitting: false,
});
await buildReport();
chmodSync('dist/cli/main.js', 0o755);

const manifest = createRequire(import.meta.url).resolve('typescript/package.json');
const tsc = join(dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).bin.tsc);
execFileSync(process.execPath, [tsc, '--noCheck'], { stdio: 'inherit' });

writeFileSync('dist/.built', '');
