// Bundles the script and the style that every report carries, with the licences of the libraries in them.
import { build } from 'esbuild';
import { licencesOf } from './licences.js';

const LIBRARIES = ['uplot', '@dagrejs/dagre', '@dagrejs/graphlib'];

export async function buildReport() {
  await build({
    entryPoints: ['ui/report/page/main.ts', 'ui/report/page/style.css'],
    entryNames: 'page',
    outdir: 'dist/report',
    bundle: true,
    minify: true,
    target: 'es2022',
    legalComments: 'none',
    banner: { js: `/*! This script includes these libraries.\n\n${licencesOf(LIBRARIES)}\n*/` },
    logLevel: 'error',
  });
}
