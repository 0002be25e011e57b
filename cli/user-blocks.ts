// --blocks MODULE: the user's own blocks.
import { Console } from 'node:console';
import { statSync } from 'node:fs';
import { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { builtIn } from '../blocks/index.js';
import type { AnyBlock } from '../core/block/block.js';
import type { Catalogue } from '../core/block/catalogue.js';
import { messageOf, PhasebankError } from '../core/errors.js';
import { attempting, fileError } from '../host/node/system-errors.js';

/**
 * Node runs this on its loader thread. It gives 'phasebank' the classes of the running command, from any folder, and
 * takes a .js file with import or export statements as an ES module even where no package.json says so.
 */
const HOOKS = String.raw`
import { readFileSync } from 'node:fs';
let api;
export const initialize = (url) => { api = url; };
export async function resolve(specifier, context, next) {
  if (specifier === 'phasebank') return { url: api, format: 'module', shortCircuit: true };
  const found = await next(specifier, context);
  const unmarked = found.format !== 'module' && /^file:(?!.*\/node_modules\/).*\.js$/.test(found.url);
  const isModule = unmarked && /^(import|export)[\s{*]/m.test(readFileSync(new URL(found.url), 'utf8'));
  return isModule ? { ...found, format: 'module' } : found;
}`;

/** Node's import(), from cli/launcher.cjs. */
declare const importModule: (url: string) => Promise<object>;

let registered = false;

export const catalogueWith = async (modules?: string[]): Promise<Catalogue> => builtIn.with(await blocksIn(modules));

export async function blocksIn(modules: readonly string[] = []): Promise<AnyBlock[]> {
  const blocks = new Set<AnyBlock>();
  for (const path of modules) {
    const found = blocksAmong(Object.values(await loadModule(path)));
    if (found.length === 0) {
      const hint = "Export what defineBlock returns: export const mine = defineBlock({ type: 'mine', … }).";
      throw new PhasebankError(`${path} exports no block`, { hint });
    }
    for (const block of found) blocks.add(block);
  }
  return [...blocks];
}

const urlOf = (code: string) => `data:text/javascript,${encodeURIComponent(code)}`;

function blocksAmong(exported: unknown[]): AnyBlock[] {
  const candidates = exported.flatMap((value) => (value && typeof value === 'object' ? Object.values(value) : [value]));
  return candidates.filter((value) => typeof value === 'function' && typeof value.declaration?.type === 'string');
}

async function loadModule(path: string): Promise<object> {
  if (attempting('read', path, () => statSync(path)).isDirectory()) throw fileError('read', path, 'EISDIR');
  if (!registered) {
    // Standard output may carry samples or JSON.
    globalThis.console = new Console(process.stderr);
    const api = await import('../index.js');
    Object.assign(globalThis, { [Symbol.for('phasebank')]: api });
    const facade = `export const { ${Object.keys(api)} } = globalThis[Symbol.for('phasebank')];`;
    register(urlOf(HOOKS), { data: urlOf(facade) });
    registered = true;
  }
  const url = pathToFileURL(path).href;
  try {
    return await importModule(url);
  } catch (cause) {
    throw new PhasebankError(`cannot load ${path}: ${messageOf(cause)}`, { hint: adviceOn(cause, path, url), cause });
  }
}

function adviceOn(cause: unknown, path: string, url: string): string | undefined {
  if (cause instanceof PhasebankError && cause.hint) return cause.hint;
  if (/\.[cm]?ts$/.test(path)) return 'Compile it to JavaScript first.';
  const line = cause instanceof Error ? Number.parseInt(cause.stack?.split(`${url}:`)[1] ?? '', 10) : Number.NaN;
  if (line > 0) return `It was thrown from line ${line}.`;
  if (cause instanceof SyntaxError) return `"node --check ${path}" shows the line.`;
  return "It must be an ES module, which starts with: import { defineBlock, param, port } from 'phasebank';";
}
