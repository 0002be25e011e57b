import type { Command } from 'commander';
import type { Setup } from '../api/run/setup.js';
import type { Plan } from '../core/plan/plan.js';
import { nodeHost } from '../host/node/index.js';
import { packageRoot } from '../host/node/package-root.js';
import type { FileUse, ReportFile } from '../ui/report/file.js';
import type { RunReport } from '../ui/report/run-report.js';

export interface ReportOptions {
  readonly report?: string;
}

export function addReportOption(command: Command): Command {
  return command.option('--report <file.html>', 'write a page of plots and tables that works offline');
}

/** The line that ends a summary, if a report was asked for. */
export const reportNotice = ({ report }: ReportOptions): string[] =>
  report === undefined ? [] : [`The report is ${report}.`];

/** Call it before the work, with the files that the report must not replace. Without a path, nothing is loaded. */
export async function openReport(path: string | undefined, uses: readonly FileUse[]): Promise<ReportFile | undefined> {
  if (path === undefined) return undefined;
  const { ReportFile } = await import('../ui/report/file.js');
  const invocation = {
    host: nodeHost,
    assets: nodeHost.join(packageRoot(), 'dist/report'),
    args: process.argv.slice(2),
    platform: `Node.js ${process.versions.node} on ${process.platform} ${process.arch}`,
  };
  return new ReportFile(path, invocation, uses);
}

/** The report of a whole run: give its `observe` to the run, and then the outcome to its `write`. */
export async function openRunReport(
  path: string | undefined,
  setup: Setup,
  plan: Plan,
  alsoRead: readonly string[] = [],
): Promise<RunReport | undefined> {
  const file = await openReport(path, [plan, ...setup.loaded.flatMap(({ files }) => files), ...alsoRead]);
  if (!file) return undefined;
  const { RunReport } = await import('../ui/report/run-report.js');
  return new RunReport(file, setup, plan);
}
