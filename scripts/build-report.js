// Bundles the script and the style that every report carries, with the licences of the libraries in them.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';

const LIBRARIES = ['uplot', '@dagrejs/dagre', '@dagrejs/graphlib'];

export async function buildReport() {
  const notices = LIBRARIES.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8').trim()}`);
  await build({
    entryPoints: ['report/page/main.ts', 'report/page/style.css'],
    entryNames: 'page',
    outdir: 'dist/report',
    bundle: true,
    minify: true,
    target: 'es2022',
    legalComments: 'none',
    // A page turns CR LF into LF, which would change the script's hash.
    banner: { js: `/*! This script includes these libraries.\n\n${notices.join('\n\n').replaceAll('\r', '')}\n*/` },
    logLevel: 'error',
  });
}
