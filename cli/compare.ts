import type { Command } from 'commander';
import { decibels } from '../core/values/kinds.js';
import { type Comparison, compareFlowgraphs, worstOf } from '../study/comparison.js';
import { CANDIDATE_HEADING, candidateRows, differencesOf, verdictInWords } from '../study/comparison-text.js';
import {
  addEngineOptions,
  addFlowgraphOptions,
  type EngineOptions,
  engineSettings,
  type FlowgraphOptions,
  readOptions,
  setupFrom,
} from './options.js';
import { say, sayJson, table } from './print.js';
import { addReportOption, openReport, type ReportOptions } from './report-option.js';
import { filesJson, filesTable } from './summary.js';
import { supervised, wasInterrupted } from './supervise.js';

interface Options extends FlowgraphOptions, EngineOptions, ReportOptions {
  readonly out?: string;
  readonly tolerance?: string;
}

const SETTINGS = { tolerance: decibels('The most error that still counts as equal.', { max: 0 }).default(-100) };

export function define(command: Command): void {
  command
    .argument('<reference>', 'the flowgraph that the others are set against')
    .argument('<candidates...>', 'flowgraphs that should give the same samples')
    .option('--tolerance <dB>', 'the most error that still counts as equal (default: -100 dB)')
    .option('--out <folder>', "write each candidate's outputs there as SigMF");
  addReportOption(addEngineOptions(addFlowgraphOptions(command))).action(compare);
}

async function compare(reference: string, others: string[], options: Options): Promise<void> {
  const { tolerance } = readOptions(SETTINGS, options);
  const settings = { ...engineSettings(options), toleranceDb: tolerance, out: options.out };
  const setup = await setupFrom(options);
  const flowgraphs = [reference, ...others].map((path) => setup.load(path));
  const file = await openReport(options.report, options.blocks ?? []);
  const report = file && new (await import('../report/comparison-report.js')).ComparisonReport(file, setup);
  const watch = report?.watch;
  const comparison = await supervised((hooks) =>
    compareFlowgraphs(setup, flowgraphs, { ...settings, ...hooks, watch }),
  );
  if (wasInterrupted(comparison.outcome)) return;
  report?.write(comparison, tolerance);
  if (options.json) sayJson(comparisonJson(comparison, tolerance));
  else say(...comparisonText(comparison, tolerance), ...(report ? ['', `The report is ${options.report}.`] : []));
  if (!comparison.equivalent) process.exitCode = 1;
}

function comparisonJson({ equivalent, worstErrorDb, candidates, outcome }: Comparison, tolerance: number) {
  return {
    equivalent,
    worst_error_db: worstErrorDb ?? null,
    tolerance_db: tolerance,
    candidates: candidates.map(({ name, flowgraph, operations, speed, errorsDb, mismatches }) => ({
      name,
      path: flowgraph.path,
      ops_per_input: operations,
      samples_per_second: speed,
      error_db: errorsDb.length > 0 ? worstOf(errorsDb) : null,
      differences: mismatches,
    })),
    outputs: filesJson(outcome.files),
  };
}

function comparisonText(comparison: Comparison, tolerance: number): string[] {
  const { candidates, outcome } = comparison;
  return [
    table(CANDIDATE_HEADING, candidateRows(candidates), 'lrrrrr'),
    '',
    ...(outcome.files.length > 0 ? [filesTable(outcome.files), ''] : []),
    verdictInWords(comparison, tolerance),
    ...differencesOf(candidates).flatMap(({ finding, cause }) => [`  ${finding}`, ...(cause ? [`    ${cause}`] : [])]),
  ];
}
