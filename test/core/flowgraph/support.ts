import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { builtIn } from '../../../blocks/index.js';
import { defineBlock } from '../../../core/block/block.js';
import { complex } from '../../../core/block/ports.js';
import { PhasebankError } from '../../../core/errors.js';
import { loadFlowgraph, parseFlowgraph } from '../../../core/flowgraph/load.js';
import { setDefaultHost } from '../../../core/platform/default.js';
import { path } from '../../../core/values/kinds.js';
import { nodeHost } from '../../../host/node/index.js';

setDefaultHost(nodeHost);

/** A block that is wired and never planned. */
const shape = (type, inputs, outputs, params = {}) => {
  const ports = (names) => Object.fromEntries(names.map((name) => [name, complex]));
  return defineBlock({ type, summary: type, params, inputs: ports(inputs), outputs: ports(outputs), plan: null });
};

export const catalogue = builtIn.with([
  shape('source', [], ['out'], { path: path('A file.').optional() }),
  shape('pair', ['left', 'right'], ['out']),
  shape('split', ['in'], ['low', 'high']),
]);

export const parse = (text, set?) => parseFlowgraph(text, { catalogue, set, path: 'test.yaml' });
export const load = (file, set?) => loadFlowgraph(file, { catalogue, set });

export function faultOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof PhasebankError) return error;
    throw error;
  }
  throw new Error('nothing was refused');
}

export const nodesOf = (flowgraph) => Object.fromEntries(flowgraph.instantiate({}).nodes.map((n) => [n.name, n]));

const scratch = mkdtempSync(join(tmpdir(), 'phasebank-flowgraph-'));
afterAll(() => rmSync(scratch, { recursive: true }));

/** A new folder that holds these files. */
export function folderWith(files: Record<string, string>) {
  const folder = mkdtempSync(join(scratch, 'case-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}
