import type { Command } from 'commander';
import { runPlan } from '../core/graph/runner.js';
import { formatSeconds, listOf } from '../core/values/words.js';
import { assemble } from '../study/assemble.js';
import {
  addEngineOptions,
  addFlowgraphOptions,
  type EngineOptions,
  engineSettings,
  type FlowgraphOptions,
  setupFrom,
} from './options.js';
import { say, sayJson } from './print.js';
import { filesJson, filesTable, profileJson, profileTable } from './summary.js';
import { supervised, wasInterrupted } from './supervise.js';

interface Options extends FlowgraphOptions, EngineOptions {
  readonly out?: string;
}

export function define(command: Command): void {
  command
    .argument('<flowgraph>', 'a YAML file, or one that comes with phasebank, such as receivers/polyphase.yaml')
    .option('--out <folder>', "write the flowgraph's outputs there as SigMF, a recording for each channel");
  addEngineOptions(addFlowgraphOptions(command)).action(run);
}

async function run(path: string, options: Options): Promise<void> {
  const settings = engineSettings(options);
  const setup = await setupFrom(options);
  const { flowgraph, nodes } = assemble(setup, setup.load(path), options);
  const plan = setup.plan(nodes);
  const outcome = await supervised((hooks) => runPlan(plan, { ...settings, ...hooks }));
  const interrupted = wasInterrupted(outcome);

  if (options.json) {
    const results = Object.entries(outcome.results).map(([block, named]) => [
      block,
      Object.fromEntries(Object.entries(named).map(([name, { value }]) => [name, value])),
    ]);
    sayJson({
      status: outcome.status,
      results: Object.fromEntries(results),
      expectations: [],
      outputs: filesJson(outcome.files),
      profile: profileJson(outcome),
      seconds: outcome.seconds,
    });
  } else if (!interrupted) {
    say(`Ran ${flowgraph.path} in ${formatSeconds(outcome.seconds)}.`, '', profileTable(outcome));
    if (outcome.files.length > 0) say('', filesTable(outcome.files));
    if (flowgraph.outputs.length > 0 && options.out === undefined) {
      say('', `To keep the samples of ${listOf(flowgraph.outputs.map((port) => `"${port}"`))}, add --out FOLDER.`);
    }
  }
}
