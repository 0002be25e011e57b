import type { Command } from 'commander';
import { drawFlowgraph } from '../api/graph.js';
import { addFlowgraphOptions, FLOWGRAPH_HELP, type FlowgraphOptions, flowgraphOptions } from './options.js';
import { say, sayJson } from './print.js';

export function define(command: Command): void {
  addFlowgraphOptions(command.argument('<flowgraph>', FLOWGRAPH_HELP)).action(graph);
}

async function graph(path: string, options: FlowgraphOptions): Promise<void> {
  const drawing = await drawFlowgraph(path, await flowgraphOptions(options));
  if (options.json) sayJson(drawing);
  else say(drawing.mermaid);
}
