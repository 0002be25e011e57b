import type { Command } from 'commander';
import { ChannelMerge } from '../api/channelize/merge.js';
import { prepareMerge } from '../api/shards/merge.js';
import type { SweepMerge } from '../api/sweep/shards.js';
import { filesOfSweep } from '../api/sweep/store.js';
import { plural } from '../core/values/words.js';
import { channelReport } from '../ui/report/channelize-report.js';
import { showChannels } from './channelize-summary.js';
import { addJsonOption } from './options.js';
import { say, warn } from './print.js';
import { addReportOption, openReport, type ReportOptions, reportNotice } from './report-option.js';
import { supervised, wasInterrupted } from './supervise.js';
import { describeOutputs, presentRows, writeSweepReport } from './sweep-summary.js';

interface Options extends ReportOptions {
  readonly json?: boolean;
  readonly force?: boolean;
}

export function define(command: Command): void {
  command
    .argument('<folder>', 'the --out of the shards')
    .option('--force', 'replace the outputs of another job in that folder');
  addJsonOption(addReportOption(command)).action((folder: string, options: Options) => {
    const merge = prepareMerge(folder, { force: options.force, warn });
    return merge instanceof ChannelMerge ? mergeChannels(merge, options) : mergeSweep(merge, options);
  });
}

async function mergeChannels(merge: ChannelMerge, { json, report }: Options): Promise<void> {
  const page = await openReport(report, [merge.delivery.plan]);
  if (!json) say(...merge.preamble.explanation);
  const { result, outcome } = await supervised((hooks) => merge.run(hooks));
  if (wasInterrupted(outcome)) return;
  page?.write(channelReport(result));
  showChannels(result, json);
}

async function mergeSweep(merge: SweepMerge, options: Options): Promise<void> {
  const { heading, set } = merge;
  const page = await openReport(options.report, [heading.flowgraph, ...filesOfSweep(set.host, set.out)]);
  const { rows } = merge.run();
  await writeSweepReport(page, rows, heading);
  presentRows(rows, options.json, [
    `Merged ${plural(set.shards.length, 'shard')}.`,
    describeOutputs(set.out),
    ...reportNotice(options),
  ]);
}
