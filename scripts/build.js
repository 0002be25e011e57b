// Builds dist/: the library, its types, and the command as a bundle that starts quickly.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildCommand } from './build-command.js';
import { buildKernels } from './build-kernels.js';
import { buildLibrary } from './build-library.js';
import { buildReport } from './build-report.js';
import { buildStudio } from './build-studio.js';
import { buildValidator } from './build-validator.js';

process.chdir(join(dirname(fileURLToPath(import.meta.url)), '..'));

await buildKernels();
await buildValidator();
rmSync('dist', { recursive: true, force: true });

await buildLibrary();
await buildReport();
await buildStudio();
await buildCommand();

const manifest = createRequire(import.meta.url).resolve('typescript/package.json');
const tsc = join(dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).bin.tsc);
execFileSync(process.execPath, [tsc, '--noCheck'], { stdio: 'inherit' });

writeFileSync('dist/.built', '');
