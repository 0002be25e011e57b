// Writes the JSON Schema and the block reference from the block declarations.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { buildKernels } from './build-kernels.js';

process.chdir(join(dirname(fileURLToPath(import.meta.url)), '..'));

await buildKernels();

// Inside node_modules, so that the bundle finds the packages that it imports.
const scratch = mkdtempSync(join('node_modules', '.generate-'));
try {
  const outfile = join(scratch, 'generated-files.mjs');
  const options = { bundle: true, format: 'esm', platform: 'node', packages: 'external', logLevel: 'error' };
  await build({ ...options, entryPoints: ['scripts/generated-files.ts'], outfile });
  const { generatedFiles } = await import(pathToFileURL(outfile).href);
  for (const [path, text] of Object.entries(generatedFiles())) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    console.log(`wrote ${path}`);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
