import { join } from 'node:path';
import { phasebank, ROOT } from '../support/command.js';

/** Runs a shipped flowgraph, such as `experiments/link50`, with these variables set. */
export function run(name, variables = {}) {
  const settings = Object.entries(variables).flatMap(([key, value]) => ['--set', `${key}=${value}`]);
  const { status, json } = phasebank(['run', join(ROOT, `flowgraphs/${name}.yaml`), '--json', ...settings]);
  return { status, results: json.results, failed: json.expectations.filter(({ ok }) => !ok) };
}
