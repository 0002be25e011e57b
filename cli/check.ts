import type { Command } from 'commander';
import { planExperiment } from '../api/run/experiment.js';
import { shownPath } from '../api/run/setup.js';
import { describeIndices } from '../blocks/banks/channels.js';
import type { Edge, Plan } from '../core/plan/plan.js';
import { formatRate, formatSeconds } from '../core/values/words.js';
import { addFlowgraphOptions, FLOWGRAPH_HELP, type FlowgraphOptions, setupFrom } from './options.js';
import { say, sayJson, table } from './print.js';

export function define(command: Command): void {
  addFlowgraphOptions(command.argument('<flowgraph>', FLOWGRAPH_HELP)).action(check);
}

async function check(path: string, options: FlowgraphOptions): Promise<void> {
  const setup = await setupFrom(options);
  const flowgraph = setup.load(path);
  if (!setup.canFeed(flowgraph)) {
    setup.requireKnownVariables();
    if (options.json) sayJson({ planned: false, edges: [], fused: [], notes: {} });
    else
      say(
        `${shownPath(flowgraph.path)} is well formed. To check its rates and filters too, add --input or --sample-rate.`,
      );
    return;
  }
  const { plan } = planExperiment(setup, flowgraph);
  const edges = plan.blocks.flatMap(({ outputEdges }) => outputEdges);
  const fused = fusedRows(plan);
  if (options.json) {
    sayJson({ planned: true, edges: edges.flatMap(edgeJson), fused, notes: Object.fromEntries(plan.notes) });
    return;
  }
  const rows = edges.map((edge) => [
    `${sourceOf(edge)} -> ${edge.readers.map(({ name }) => name).join(', ')}`,
    edge.spec.type,
    formatRate(edge.spec.rate),
    formatSeconds(edge.spec.delay),
    describeIndices(edge.spec.channels),
  ]);
  say(
    `${shownPath(flowgraph.path)} is ready to run.`,
    '',
    table(['edge', 'type', 'rate', 'delay', 'channels'], rows, 'llrrl'),
  );
  const remarks = [
    ...[...plan.notes].map(([name, note]) => `${name}: ${note}`),
    ...fused.map((row) => `${row.join(' -> ')} run as one kernel`),
  ];
  if (remarks.length > 0) say('', ...remarks);
}

const sourceOf = ({ from, port }: Edge) => (from.outputEdges.length > 1 ? `${from.name}.${port}` : from.name);

function fusedRows({ steps }: Plan): string[][] {
  return steps.filter(({ blocks }) => blocks.length > 1).map(({ blocks }) => blocks.map(({ name }) => name));
}

function edgeJson(edge: Edge) {
  const { type, rate, delay, channels } = edge.spec;
  return edge.readers.map(({ name }) => ({
    from: sourceOf(edge),
    to: name,
    type,
    rate: rate.toNumber(),
    exact_rate: rate.toString(),
    delay: delay.toNumber(),
    channels: channels.map(({ index, frequency }) => ({ index, center_frequency: frequency.toNumber() })),
  }));
}
