// The library, twice: as one file, which Node loads quickly, and a module per file, which bundlers can tree-shake.
import { build } from 'esbuild';

const common = { outdir: 'dist/lib', outbase: '.', format: 'esm', target: 'es2022', logLevel: 'error' };
const bundled = { ...common, bundle: true, packages: 'external' };

export async function buildLibrary() {
  await build({ ...bundled, entryPoints: ['index.ts'], platform: 'node' });

  // This bundle only finds the modules that a browser needs.
  const { metafile } = await build({ ...bundled, entryPoints: ['browser.ts'], metafile: true, write: false });
  const json = { loader: { '.json': 'copy' }, supported: { 'import-attributes': true } };
  await build({ ...common, ...json, entryPoints: Object.keys(metafile.inputs) });
}
