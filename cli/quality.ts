// `compare` with band edges.
import { judgeWatched, type QualityOptions } from '../api/compare/compare.js';
import type { QualityComparison } from '../api/compare/quality/compare.js';
import {
  COST_HEADING,
  COST_NOTE,
  costRow,
  defeatsOf,
  missesOf,
  QUALITY_HEADING,
  qualityRow,
  qualityVerdict,
  scopeInWords,
} from '../api/compare/quality/text.js';
import { PhasebankError } from '../core/errors.js';
import { maskOptions } from './mask-options.js';
import { type EngineOptions, engineSettings, type FlowgraphOptions, flowgraphOptions } from './options.js';
import { say, sayJson, table } from './print.js';
import { openReport, type ReportOptions, reportNotice } from './report-option.js';
import { supervised, wasInterrupted } from './supervise.js';

const FOR_SAMPLES = { tolerance: '--tolerance', align: '--align', breakEven: '--break-even', out: '--out' };

export async function compareByQuality(paths: string[], options: FlowgraphOptions & EngineOptions & ReportOptions) {
  const [, flag] = Object.entries(FOR_SAMPLES).find(([name]) => name in options) ?? [];
  if (flag) {
    throw new PhasebankError(`${flag} is for comparing samples, and does not go with --passband and --stopband`, {
      hint: 'Run the two comparisons one after the other.',
    });
  }
  const given = { ...maskOptions(options), ...engineSettings(options), ...(await flowgraphOptions(options)) };
  const file = await openReport(options.report, options.blocks ?? []);
  const result = await supervised((hooks) =>
    judgeWatched(paths, { ...given, ...hooks } as QualityOptions, async (...findings) => {
      if (file) await (await import('../ui/report/quality-report.js')).writeQualityReport(file, ...findings);
    }),
  );
  if (wasInterrupted({ status: result.status, files: [] })) return;
  if (options.json) sayJson(result);
  else say(...qualityText(result), ...(file ? ['', ...reportNotice(options)] : []));
  if (!result.ok) process.exitCode = 1;
}

function qualityText(result: QualityComparison): string[] {
  const verdict = qualityVerdict(result);
  return [
    table(QUALITY_HEADING, result.candidates.map(qualityRow), 'lrrrrrr'),
    '',
    table(COST_HEADING, result.candidates.map(costRow), 'lrrrrrrr'),
    '',
    scopeInWords(result),
    COST_NOTE,
    ...defeatsOf(result),
    ...(verdict ? [verdict, ...missesOf(result).map((miss) => `  ${miss}`)] : []),
  ];
}
