import type { Command } from 'commander';
import { type CheckResult, checkFlowgraph, type PlannedEdge } from '../api/check.js';
import { describeIndices } from '../blocks/banks/channels.js';
import { formatRate, formatSeconds } from '../core/values/words.js';
import { addFlowgraphOptions, FLOWGRAPH_HELP, type FlowgraphOptions, flowgraphOptions } from './options.js';
import { refuse, say, sayJson, table } from './print.js';

export function define(command: Command): void {
  addFlowgraphOptions(command.argument('<flowgraph>', FLOWGRAPH_HELP)).action(check);
}

async function check(path: string, options: FlowgraphOptions): Promise<void> {
  const result = await checkFlowgraph(path, await flowgraphOptions(options));
  if (!result.ok) refuse(result.faults, options.json ? result : undefined);
  else if (options.json) sayJson(result);
  else if (result.planned) say(`${path} is ready to run.`, '', ...planText(result));
  else say(`${path} is well formed. To check its rates and filters too, add --input or --sample-rate.`);
}

function planText({ edges, notes, fused }: CheckResult): string[] {
  const streams = new Map<string, PlannedEdge[]>();
  for (const edge of edges) streams.set(edge.from, [...(streams.get(edge.from) ?? []), edge]);
  const rows = [...streams.values()].map((readers) => {
    const [{ from, type, word, rate, delay, channels }] = readers;
    const to = readers.map((edge) => edge.to).join(', ');
    const timing = type === 'packets' ? ['', ''] : [formatRate(rate), formatSeconds(delay)];
    return [`${from} -> ${to}`, word ? `${type}, ${word.bits} bits` : type, ...timing, describeIndices(channels)];
  });
  const remarks = [
    ...Object.entries(notes).map(([name, note]) => `${name}: ${note}`),
    ...fused.map((chain) => `${chain.join(' -> ')} run as one kernel`),
  ];
  return [
    table(['edge', 'type', 'rate', 'delay', 'channels'], rows, 'llrrl'),
    ...(remarks.length > 0 ? ['', ...remarks] : []),
  ];
}
