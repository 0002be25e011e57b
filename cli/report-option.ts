import type { Command } from 'commander';
import type { FileUse, ReportFile } from '../report/file.js';

export interface ReportOptions {
  readonly report?: string;
}

export function addReportOption(command: Command): Command {
  return command.option('--report <file.html>', 'write a page of plots and tables that works offline');
}

/** Call it before the work, with the files that the report must not replace. Without a path, nothing is loaded. */
export async function openReport(path: string | undefined, uses: readonly FileUse[]): Promise<ReportFile | undefined> {
  if (path === undefined) return undefined;
  const { ReportFile } = await import('../report/file.js');
  return new ReportFile(path, uses);
}
