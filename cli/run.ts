import type { Command } from 'commander';
import { planExperiment, runExperiment } from '../api/run/experiment.js';
import { findingsJson } from '../api/run/findings-json.js';
import { shownPath } from '../api/run/setup.js';
import { formatSeconds, listOf } from '../core/values/words.js';
import {
  addEngineOptions,
  addFlowgraphOptions,
  type EngineOptions,
  engineSettings,
  FLOWGRAPH_HELP,
  type FlowgraphOptions,
  setupFrom,
} from './options.js';
import { say, sayJson } from './print.js';
import { addReportOption, openRunReport, type ReportOptions, reportNotice } from './report-option.js';
import { checksTable, filesTable, profileTable, resultsTable } from './summary.js';
import { supervised, wasInterrupted } from './supervise.js';

interface Options extends FlowgraphOptions, EngineOptions, ReportOptions {
  readonly out?: string;
}

export function define(command: Command): void {
  command
    .argument('<flowgraph>', FLOWGRAPH_HELP)
    .option(
      '--out <folder>',
      'write the ports in "outputs:" there as SigMF, named <output>_<channel> (file sinks keep their own paths); ' +
        '--out - sends the samples to standard output',
    );
  addReportOption(addEngineOptions(addFlowgraphOptions(command))).action(run);
}

async function run(path: string, options: Options): Promise<void> {
  const settings = engineSettings(options);
  const setup = await setupFrom(options);
  const flowgraph = setup.load(path);
  const experiment = planExperiment(setup, flowgraph, { out: options.out });
  const report = await openRunReport(options.report, setup, experiment.plan, options.blocks);
  const observe = report?.observe;
  const outcome = await supervised((hooks) => runExperiment(experiment, { ...settings, ...hooks, observe }));
  const interrupted = wasInterrupted(outcome);
  if (!outcome.ok && !interrupted) process.exitCode = 1;
  report?.write(outcome);

  if (options.json) {
    sayJson(findingsJson(outcome));
  } else if (!interrupted) {
    say(`Ran ${shownPath(flowgraph.path)} in ${formatSeconds(outcome.seconds)}.`, '', profileTable(outcome));
    if (outcome.files.length > 0) say('', filesTable(outcome.files));
    if (Object.keys(outcome.results).length > 0) say('', resultsTable(outcome));
    if (outcome.verdicts.length > 0) say('', checksTable(outcome.verdicts));
    if (flowgraph.outputs.length > 0 && options.out === undefined) {
      say('', `To keep the samples of ${listOf(flowgraph.outputs.map((port) => `"${port}"`))}, add --out FOLDER.`);
    }
    if (report) say('', ...reportNotice(options));
  }
}
