import type { Command } from 'commander';
import { Delivery } from '../api/channelize/delivery.js';
import { OUT_FORMATS, sinkParams } from '../api/channelize/destination.js';
import { flowgraphText } from '../api/channelize/flowgraph-text.js';
import { PhasebankError } from '../core/errors.js';
import { runPlan } from '../core/run/runner.js';
import { isStandardOutput } from '../host/node/live/standard-streams.js';
import { channelReport } from '../ui/report/channelize-report.js';
import { rethrowPlainly, warn } from './channelize/messages.js';
import { destinationFrom, type RequestOptions, splittingFrom } from './channelize/request.js';
import { show } from './channelize/show.js';
import {
  addEngineOptions,
  addJsonOption,
  addRecordingOptions,
  type EngineOptions,
  engineSettings,
  repeated,
  setupFrom,
} from './options.js';
import { keepStandardOutputClear, say, sayJson } from './print.js';
import { addReportOption, openRunReport } from './report-option.js';
import { addShardOptions, type Merge, readSharding, runOnSlurm, type ShardOptions } from './shard-options.js';
import { supervised, wasInterrupted } from './supervise.js';

type Options = RequestOptions & EngineOptions & ShardOptions;

const EXAMPLES = `
Examples:
  phasebank channelize capture_433.92M_2400k.cu8 --spacing 100k --survey
  phasebank channelize capture.cu8 --sample-rate 2.4M --at -250k,+100k --bandwidth 25k
  phasebank channelize meter_868.625M_2400k.cu8 --at 868.95M --bandwidth 400k --out channels`;

export function define(command: Command): void {
  command
    .argument('<recording>', 'a SigMF, WAV or raw file, or - for standard input')
    .option('--spacing <hertz>', 'every channel that fits on a grid with this spacing')
    .option('--grid-offset <hertz>', "where the grid's channel 0 lies, from the centre")
    .option('--at <F,F,...>', 'channels at these frequencies; one with a sign is an offset from the centre', repeated)
    .option('--bandwidth <hertz>', 'the full width of a channel that is kept flat; by default 80 % of the spacing')
    .option('--output-rate <rate>', "each channel's sample rate; by default the lowest convenient one")
    .option('--attenuation <dB>', 'how far signals outside a channel are turned down; by default 60')
    .option('--out <folder>', 'a folder for the files, or - for standard output; by default a new one, "channels"')
    .option('--out-format <format>', `${OUT_FORMATS.join(', ')}; by default sigmf, or cf32 to a pipe`)
    .option('--survey', "only list each channel's power, and write no channels")
    .option('--force', 'replace files that exist')
    .option('--method <name>', 'auto (the default), bank, mixers or overlap-save')
    .option('--print-flowgraph', 'print the plan as a flowgraph for "phasebank run", and do not run it')
    .addHelpText('after', EXAMPLES);
  addShardOptions(addReportOption(addJsonOption(addEngineOptions(addRecordingOptions(command))))).action(
    (path, options) => channelize(path, options, command).catch(rethrowPlainly),
  );
}

const shards = () => import('./channelize/shards.js');

export const merge: Merge = async (set, options) => (await shards()).mergeShards(set, options).catch(rethrowPlainly);

async function channelize(path: string, options: Options, command: Command): Promise<void> {
  const { json, report, force = false, printFlowgraph } = options;
  const destination = destinationFrom(options);
  if (destination && isStandardOutput(destination.out) && !printFlowgraph) keepStandardOutputClear();
  const settings = engineSettings(options);
  const { shard, slurm } = readSharding(options);
  if (shard && report !== undefined) {
    throw new PhasebankError('a shard has no report of its own', { hint: 'Give --report to "phasebank merge".' });
  }
  const splitting = splittingFrom(path, options);
  const { preamble } = splitting;
  for (const warning of splitting.warnings) warn(warning);

  if (printFlowgraph) {
    const flowgraph = flowgraphText(splitting, destination);
    return json ? sayJson({ flowgraph }) : say(flowgraph.trimEnd());
  }
  if (destination && (shard || slurm)) (await shards()).requireShardable(splitting, destination);
  // A shard leaves the channels' own files to the merge.
  const sink = destination && { ...sinkParams(destination, splitting.naming), overwrite: force || !!shard };
  const delivery = new Delivery(splitting.channels(), sink, warn);
  if (destination && slurm) {
    const job = (await shards()).jobOf(splitting, delivery, destination, settings.backend);
    return runOnSlurm(command, slurm, { option: '--threads', count: settings.threads }, job);
  }

  const page = report === undefined ? undefined : await openRunReport(report, await setupFrom({}), delivery.plan);
  if (!json) say(...preamble.explanation);
  if (destination && shard) return (await shards()).runShard(splitting, delivery, { ...destination, shard }, options);
  const outcome = await supervised((hooks) =>
    runPlan(delivery.plan, { ...settings, ...hooks, observe: page?.observe }),
  );
  const summary = { ...preamble, channels: delivery.results(outcome) };
  page?.write(outcome, channelReport(summary));
  if (!wasInterrupted(outcome) || json) show(summary, json);
}
