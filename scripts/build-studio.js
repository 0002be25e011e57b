// Bundles the studio's page and its worker, with the licences of the libraries in them.
import { copyFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licencesOf, packagesIn } from './licences.js';

export async function buildStudio() {
  const { metafile } = await build({
    entryPoints: { studio: 'ui/studio/page/main.tsx', worker: 'ui/studio/worker.ts' },
    outdir: 'dist/studio',
    bundle: true,
    minify: true,
    metafile: true,
    target: 'es2022',
    legalComments: 'none',
    define: { 'process.env.NODE_ENV': '"production"' },
    logLevel: 'error',
  });
  copyFileSync('ui/studio/page/index.html', 'dist/studio/index.html');
  writeFileSync('dist/studio/licences.txt', `${licencesOf(packagesIn(metafile))}\n`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildStudio();
