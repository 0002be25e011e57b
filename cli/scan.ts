import type { Command } from 'commander';
import { signalTable } from '../api/scan/result.js';
import { SCAN_PARAMS, Scan } from '../api/scan/scan.js';
import { plural } from '../core/values/words.js';
import { boxing, scanReport } from '../ui/report/scan-report.js';
import { addSourceOptions, SOURCE_HELP } from './channel-options.js';
import { addEngineOptions, addJsonOption, readOptions, setupFrom } from './options.js';
import { complain, say, sayJson, table, warn } from './print.js';
import { addReportOption, openRunReport, type ReportOptions, reportNotice } from './report-option.js';
import { supervised } from './supervise.js';

const EXAMPLES = `
Examples:
  phasebank scan capture_433.92M_2400k.cu8
  phasebank scan capture_433.92M_2400k.cu8 --out signals --report signals.html
  phasebank scan rtl_tcp://localhost --center-frequency 433.92M --duration 30s`;

export function define(command: Command): void {
  command
    .argument('<recording...>', SOURCE_HELP)
    .option('--threshold <dB>', 'how far above the noise floor a signal must stand; by default 6')
    .option('--out <folder>', 'cut each signal out there as SigMF, beside a copy of the recording with annotations')
    .option('--force', 'replace files that exist')
    .addHelpText('after', EXAMPLES);
  addReportOption(addJsonOption(addEngineOptions(addSourceOptions(command)))).action(run);
}

async function run(path: string[], options: ReportOptions & { readonly json?: boolean }): Promise<void> {
  const work = new Scan(path, { ...readOptions(SCAN_PARAMS, options), warn });
  const page =
    options.report === undefined ? undefined : await openRunReport(options.report, await setupFrom({}), work.plan);
  const { result, outcome } = await supervised((hooks) => work.run({ ...hooks, observe: page?.observe }));
  page?.write(outcome, scanReport(result), boxing(result, work.source.spec.start.toNumber()));
  if (result.status === 'interrupted') complain('Interrupted. These are the signals up to then.');
  if (options.json) return sayJson(result);

  const { heading, rows, align } = signalTable(result);
  if (rows.length === 0) say(`Found no signal in ${result.recording}. A lower --threshold finds weaker ones.`);
  else say(`Found ${plural(rows.length, 'signal')} in ${result.recording}.`, '', table(heading, rows, align));
  const copy = result.annotated ? [`The recording with annotations is ${result.annotated}.`] : [];
  for (const line of [...copy, ...reportNotice(options)]) say('', line);
}
