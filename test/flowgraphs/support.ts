import { runFlowgraph } from '../../index.js';

/** Runs a flowgraph, or a shipped one such as `experiments/link50`, with these variables set. */
export async function run(flowgraph, variables = {}) {
  const source = typeof flowgraph === 'string' ? `${flowgraph}.yaml` : flowgraph;
  const { ok, results, expectations } = await runFlowgraph(source, { variables });
  return { ok, results, failed: expectations.filter((expectation) => !expectation.ok) };
}
