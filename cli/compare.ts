import type { Command } from 'commander';
import {
  asksForQuality,
  COMPARE_SETTINGS,
  type ComparisonResult,
  type ComparisonWatcher,
  compareWatched,
} from '../api/compare/compare.js';
import { alignmentsOf, CANDIDATE_HEADING, candidateRows, differencesOf, verdictInWords } from '../api/compare/text.js';
import { PhasebankError } from '../core/errors.js';
import { breakEvenSection, breakEvenText } from './break-even.js';
import { addMaskOptions } from './mask-options.js';
import {
  addEngineOptions,
  addFlowgraphOptions,
  type EngineOptions,
  engineSettings,
  type FlowgraphOptions,
  flowgraphOptions,
  readOptions,
} from './options.js';
import { say, sayJson, table } from './print.js';
import { compareByQuality } from './quality.js';
import { addReportOption, openReport, type ReportOptions, reportNotice } from './report-option.js';
import { filesTable } from './summary.js';
import { supervised, wasInterrupted } from './supervise.js';

interface Options extends FlowgraphOptions, EngineOptions, ReportOptions {
  readonly out?: string;
  readonly tolerance?: string;
  readonly align?: boolean;
  readonly breakEven?: boolean;
}

export function define(command: Command): void {
  command
    .argument('<reference>', 'the flowgraph that the others are set against')
    .argument('[candidates...]', 'flowgraphs that should give the same samples, or with band edges, the same channels')
    .option('--tolerance <dB>', 'the most error that still counts as equal (default: -100 dB)')
    .option('--align', 'take out delay, gain and phase first, and say what they were')
    .option('--break-even', 'count and time each candidate against the number of channels wanted')
    .option('--out <folder>', "write each candidate's outputs there as SigMF");
  addReportOption(addEngineOptions(addFlowgraphOptions(addMaskOptions(command)))).action(compare);
}

async function compare(reference: string, others: string[], options: Options): Promise<void> {
  if (asksForQuality(options)) return compareByQuality([reference, ...others], options);
  if (others.length === 0) {
    throw new PhasebankError("missing required argument 'candidates'", {
      hint: 'Name a second flowgraph, or judge this one alone with --passband and --stopband.',
    });
  }
  const settings = { ...readOptions(COMPARE_SETTINGS, options), ...engineSettings(options), out: options.out };
  const given = { ...settings, ...(await flowgraphOptions(options)) };
  const result = await supervised((hooks) =>
    compareWatched([reference, ...others], { ...given, ...hooks }, reporter(options)),
  );
  if (wasInterrupted({ status: result.status, files: result.outputs })) return;
  if (options.json) sayJson(result);
  else say(...comparisonText(result), ...(options.report === undefined ? [] : ['', ...reportNotice(options)]));
  if (!result.equivalent) process.exitCode = 1;
}

function reporter(options: Options): ComparisonWatcher {
  return async (setup) => {
    const file = await openReport(options.report, options.blocks ?? []);
    if (!file) return undefined;
    const { ComparisonReport } = await import('../ui/report/comparison-report.js');
    const report = new ComparisonReport(file, setup);
    return {
      watch: report.watch,
      write: (comparison, result) =>
        report.write(comparison, result, result.breakEven && [breakEvenSection(result.breakEven)]),
    };
  };
}

function comparisonText(result: ComparisonResult): string[] {
  const { candidates, outputs, breakEven } = result;
  return [
    table(CANDIDATE_HEADING, candidateRows(candidates), 'lrrrrr'),
    '',
    ...(outputs.length > 0 ? [filesTable(outputs), ''] : []),
    ...alignmentsOf(candidates),
    verdictInWords(result),
    ...differencesOf(candidates).flatMap(({ finding, cause }) => [`  ${finding}`, ...(cause ? [`    ${cause}`] : [])]),
    ...(breakEven ? breakEvenText(breakEven) : []),
  ];
}
