import type { Command } from 'commander';
import { type Comparison, type ComparisonOptions, compareFlowgraphs, worstOf } from '../api/compare/comparison.js';
import { CANDIDATE_HEADING, candidateRows, differencesOf, verdictInWords } from '../api/compare/text.js';
import { decibels } from '../core/values/kinds.js';
import {
  addEngineOptions,
  addFlowgraphOptions,
  type EngineOptions,
  engineSettings,
  type FlowgraphOptions,
  readOptions,
  setupFrom,
} from './options.js';
import { complain, say, sayJson, table } from './print.js';
import { addReportOption, openReport, type ReportOptions, reportNotice } from './report-option.js';
import { filesJson, filesTable } from './summary.js';
import { supervised, wasInterrupted } from './supervise.js';

interface Options extends FlowgraphOptions, EngineOptions, ReportOptions {
  readonly out?: string;
  readonly tolerance?: string;
  readonly breakEven?: boolean;
}

const SETTINGS = { tolerance: decibels('The most error that still counts as equal.', { max: 0 }).default(-100) };

export function define(command: Command): void {
  command
    .argument('<reference>', 'the flowgraph that the others are set against')
    .argument('<candidates...>', 'flowgraphs that should give the same samples')
    .option('--tolerance <dB>', 'the most error that still counts as equal (default: -100 dB)')
    .option('--break-even', 'count and time each candidate against the number of channels wanted')
    .option('--out <folder>', "write each candidate's outputs there as SigMF");
  addReportOption(addEngineOptions(addFlowgraphOptions(command))).action(compare);
}

async function compare(reference: string, others: string[], options: Options): Promise<void> {
  const { tolerance } = readOptions(SETTINGS, options);
  const settings = { ...engineSettings(options), toleranceDb: tolerance, out: options.out };
  const setup = await setupFrom(options);
  const flowgraphs = [reference, ...others].map((path) => setup.load(path));
  const file = await openReport(options.report, options.blocks ?? []);
  const report = file && new (await import('../ui/report/comparison-report.js')).ComparisonReport(file, setup);
  const watch = report?.watch;
  const comparison = await supervised((hooks) =>
    compareFlowgraphs(setup, flowgraphs, { ...settings, ...hooks, watch }),
  );
  if (wasInterrupted(comparison.outcome)) return;
  const study = options.breakEven ? await studyBreakEven(comparison, settings) : undefined;
  if (options.breakEven && !study) return complain('Interrupted.');
  report?.write(comparison, tolerance, study && [study.section]);
  if (options.json) {
    sayJson({ ...comparisonJson(comparison, tolerance), break_even: study?.json });
  } else {
    say(...comparisonText(comparison, tolerance), ...(study?.text ?? []));
    if (report) say('', ...reportNotice(options));
  }
  if (!comparison.equivalent) process.exitCode = 1;
}

/** Undefined if it is interrupted. */
async function studyBreakEven(comparison: Comparison, settings: ComparisonOptions) {
  const { findBreakEven } = await import('../api/compare/break-even/break-even.js');
  const { breakEvenJson, breakEvenSection, breakEvenText } = await import('./break-even.js');
  const study = await supervised((hooks) => findBreakEven(comparison, { ...settings, ...hooks }));
  return study && { json: breakEvenJson(study), text: breakEvenText(study), section: breakEvenSection(study) };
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
