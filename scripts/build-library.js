// The library, twice: as one file, which Node loads quickly, and a module per file, which bundlers can tree-shake.
import { build } from 'esbuild';

const common = { outdir: 'dist/lib', outbase: '.', format: 'esm', target: 'es2022', logLevel: 'error' };
const bundled = { ...common, bundle: true, packages: 'external' };

/** In Node, the XML parser is loaded by the first XML file. A dynamic import would make `loadFlowgraph` asynchronous. */
const lazyXml = {
  name: 'lazy-xml',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^@rgrove\/parse-xml$/ }, ({ path }) => ({ path, namespace: 'lazy' }));
    onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      contents: `import { createRequire } from 'node:module';
        export const parseXml = (text) => createRequire(import.meta.url)('${path}').parseXml(text);`,
    }));
  },
};

export async function buildLibrary() {
  await build({ ...bundled, entryPoints: ['index.ts'], platform: 'node', plugins: [lazyXml] });

  // This bundle only finds the modules that a browser needs.
  const { metafile } = await build({ ...bundled, entryPoints: ['browser.ts'], metafile: true, write: false });
  const json = { loader: { '.json': 'copy' }, supported: { 'import-attributes': true } };
  await build({ ...common, ...json, entryPoints: Object.keys(metafile.inputs) });
}
