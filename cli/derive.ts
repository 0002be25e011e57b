import type { Command } from 'commander';
import { type Derivation, derive, draftDerivation } from '../api/derive/derivation.js';
import { deriveResult } from '../api/derive/derive.js';
import { introduction, remarks, stepTable, verdict } from '../api/derive/wording.js';
import { path } from '../core/values/kinds.js';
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
import { supervised } from './supervise.js';

interface Options extends FlowgraphOptions, EngineOptions, ReportOptions {
  readonly out?: string;
}

const SETTINGS = { out: path('The folder for the steps.').optional() };

export function define(command: Command): void {
  command
    .argument('<flowgraph>', 'a flowgraph with a bank of mixers: mixer -> fir, or fir -> mixer -> sum')
    .option('--out <folder>', 'keep the steps there, with their taps and an input');
  addReportOption(addEngineOptions(addFlowgraphOptions(command))).action(deriveCommand);
}

async function deriveCommand(file: string, options: Options): Promise<void> {
  const { out } = readOptions(SETTINGS, options);
  const settings = engineSettings(options);
  const setup = await setupFrom(options);
  const flowgraph = setup.load(file);
  const draft = draftDerivation(setup, flowgraph, out);
  const sources = setup.loaded.flatMap(({ files }) => files);
  const report = await openReport(options.report, [draft.plan, ...sources, ...draft.writes]);
  const derivation = await supervised((hooks) => derive(setup, draft, { ...settings, ...hooks }));
  if (!derivation) return complain('Interrupted. The steps were not checked.');
  if (report) report.write((await import('../ui/report/derive-report.js')).derivationReport(derivation));
  if (options.json) sayJson(deriveResult(derivation, [...setup.warnings]));
  else say(...derivationText(derivation, out), ...reportNotice(options));
  if (!derivation.equivalent) process.exitCode = 1;
}

function derivationText(derivation: Derivation, out?: string): string[] {
  const { heading, rows, align } = stepTable(derivation);
  const [head, ...lines] = table(heading, rows, align).split('\n');
  return [
    introduction(derivation),
    '',
    head,
    ...lines.flatMap((line, i) => [line, `      ${derivation.steps[i].change}`]),
    '',
    verdict(derivation),
    ...remarks(derivation),
    out === undefined ? 'Add --out FOLDER to keep the steps.' : `Wrote the steps to ${out}`,
  ];
}
