import { type Command, Option } from 'commander';
import { recordingOptions } from '../api/run/recording.js';
import { MOST_POINTS, varyFrom } from '../api/sweep/grid.js';
import { runPoint } from '../api/sweep/point.js';
import { headingOf } from '../api/sweep/shards.js';
import { PreparedSweep, SWEEP_PARAMS } from '../api/sweep/sweep.js';
import type { Answer, Task } from '../api/sweep/worker.js';
import type { Catalogue } from '../core/block/catalogue.js';
import { formatCount, formatSeconds, plural } from '../core/values/words.js';
import { nodeHost } from '../host/node/index.js';
import { answerTasks } from '../host/node/processes.js';
import { addMaskOptions, maskOptions } from './mask-options.js';
import {
  addFlowgraphOptions,
  assignments,
  type EngineOptions,
  type FlowgraphOptions,
  readOptions,
  repeated,
} from './options.js';
import { complain, warn } from './print.js';
import { addReportOption, openReport, reportNotice } from './report-option.js';
import { addShardOptions, readSharding, runOnSlurm, type ShardOptions } from './shard-options.js';
import { supervised } from './supervise.js';
import { describeOutputs, presentRows, writeSweepReport } from './sweep-summary.js';
import { catalogueWith } from './user-blocks.js';

interface Options extends FlowgraphOptions, EngineOptions, ShardOptions {
  readonly vary?: string[];
  readonly jobs?: string;
  readonly force?: boolean;
  readonly worker?: boolean;
}

export function define(command: Command): void {
  command
    .argument('<flowgraph>', 'a YAML file, or one that comes with phasebank, such as studies/error-rate.yaml')
    .option(
      '--vary <name=a,b,c>',
      `a variable's values, ranges or words (repeatable; at most ${formatCount(MOST_POINTS)} points in all)`,
      repeated,
    )
    .option('--jobs <count>', 'points to run at once; by default one for each core')
    .option('--out <folder>', 'keep finished points there, resume from them, and write results.csv and results.json')
    .option('--force', 'start afresh, whatever sweep the folder holds')
    .option('--backend <name>', 'auto (the default), native, simd or reference')
    .option('--chunk <samples>', 'samples read at a time; it never changes the result')
    .addOption(new Option('--worker').hideHelp());
  addShardOptions(addReportOption(addFlowgraphOptions(addMaskOptions(command)))).action(run);
}

const showProgress = (text: string) => process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`);

async function run(path: string, options: Options, command: Command): Promise<void> {
  if (options.worker && process.send) return serve();
  const { out, input, blocks } = options;
  const settings = readOptions(SWEEP_PARAMS, options);
  const { shard, slurm } = readSharding(options);
  const prepared = new PreparedSweep(
    path,
    {
      ...settings,
      ...maskOptions(options),
      out,
      shard,
      input,
      ...recordingOptions(options),
      vary: varyFrom(options.vary ?? []),
      variables: assignments('--set', options.set),
      warn,
      onProgress: ({ done, total }) => showProgress(`${formatCount(done)} of ${plural(total, 'point')}`),
    },
    { paths: blocks, catalogue: await catalogueWith(blocks) },
  );
  const report = await openReport(options.report, prepared.filesUsed());
  if (slurm) return runOnSlurm(command, slurm, { option: '--jobs', count: settings.jobs }, prepared.jobIn(slurm.out));

  const began = performance.now();
  const { result, rows, resumed } = await supervised(({ signal }) => prepared.run(signal)).finally(() =>
    showProgress(''),
  );
  const wanted = prepared.indices.length;
  if (result.status === 'interrupted') {
    const fate =
      out === undefined ? 'With --out they would be kept.' : 'They are kept, and the same command goes on from there.';
    return complain(`Interrupted after ${formatCount(result.rows.length)} of ${plural(wanted, 'point')}. ${fate}`);
  }
  report?.requireApartFrom(prepared.filesUsed(rows));
  await writeSweepReport(report, rows, headingOf(prepared.sweep));
  const ran = `Ran ${plural(wanted - resumed, 'point')} in ${formatSeconds((performance.now() - began) / 1000)}`;
  const kept = resumed > 0 ? `, and found ${formatCount(resumed)} already done.` : '.';
  presentRows(rows, options.json, [ran + kept, describeOutputs(out, shard), ...reportNotice(options)]);
}

/** The process that a sweep starts for each of its jobs. */
function serve(): void {
  let catalogue: Promise<Catalogue> | undefined;
  answerTasks(async ({ study, settings }: Task, signal): Promise<Answer> => {
    catalogue ??= catalogueWith(study.blocks);
    return { point: await runPoint(nodeHost, study, await catalogue, settings, signal) };
  });
}
