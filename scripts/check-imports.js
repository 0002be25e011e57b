// Checks the rules of the layout in docs/reference/internals.md. They cover imports of types too.
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';

const NODE = 'node:';

/** What each folder may import besides itself. The last name that fits a file decides. */
const MAY_IMPORT = {
  cli: ['index.js', 'ui', 'api', 'host', 'blocks', 'formats', 'core', NODE],
  ui: ['api', 'blocks', 'formats', 'core'],
  'ui/studio': ['browser.js', 'ui', 'api', 'blocks', 'formats', 'core'],
  api: ['blocks', 'formats', 'core'],
  blocks: ['formats', 'core'],
  host: ['formats', 'core'],
  'host/node': ['host', 'formats', 'core', NODE],
  formats: ['core'],
  core: [],
};

/** The mathematics stands alone: it knows nothing of RxJS, YAML or blocks. */
const MATHEMATICS = ['core/dsp', 'core/design', 'core/kernels'];
const FRAMEWORK = ['rxjs', 'yaml', 'core/block', 'core/plan', 'core/run', 'core/rx', 'core/flowgraph'];

const IMPORT = /(?:\bfrom\s+|\bimport\s*\(?|\brequire\()'([^']+)'/g;
const BACKEND = `'(?:simd|reference|native)'`;
const COMPARES_BACKEND = new RegExp(`[!=]==? ${BACKEND}|${BACKEND} [!=]==?|case ${BACKEND}|[bB]ackend\\.name [!=]=`);

const within = (path, folder) => path === folder || path.startsWith(`${folder}/`);

function mayImport(file, specifier) {
  const isLocal = specifier.startsWith('.');
  const target = isLocal ? posix.join(posix.dirname(file), specifier) : isBuiltin(specifier) ? NODE : specifier;
  if (MATHEMATICS.some((folder) => within(file, folder)) && FRAMEWORK.some((part) => within(target, part)))
    return false;
  if (!isLocal && target !== NODE) return true;
  if (target === 'package.json') return true;
  const folder = Object.keys(MAY_IMPORT).findLast((name) => within(file, name));
  if (within(target, 'host/node') && folder === 'host') return false;
  return [folder, ...MAY_IMPORT[folder]].some((allowed) => within(target, allowed));
}

/** A line for each rule that this file breaks. Its path is from the repository's root. */
export function faultsIn(file, text) {
  const imports = [...text.matchAll(IMPORT)].map(([, specifier]) => specifier);
  const faults = imports.filter((specifier) => !mayImport(file, specifier)).map((name) => `may not import ${name}`);
  if ((within(file, 'core') || within(file, 'blocks')) && COMPARES_BACKEND.test(text)) {
    faults.push("may not compare a backend's name: use its kernels, or a fact that it declares");
  }
  return faults.map((fault) => `${file} ${fault}`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const faults = Object.keys(MAY_IMPORT)
    .filter((folder) => !folder.includes('/'))
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`.replaceAll('\\', '/')),
    )
    .filter((file) => /\.(tsx?|c?js)$/.test(file))
    .flatMap((file) => faultsIn(file, readFileSync(file, 'utf8')));
  for (const fault of faults) console.error(fault);
  process.exitCode = faults.length > 0 ? 1 : 0;
}
