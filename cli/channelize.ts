import type { Command } from 'commander';
import { CHANNELIZE_PARAMS, Channelization } from '../api/channelize/channelize.js';
import { OUT_FORMATS } from '../api/channelize/destination.js';
import { PhasebankError } from '../core/errors.js';
import { writeFlowgraph } from '../core/flowgraph/write.js';
import { isStandardOutput } from '../core/host.js';
import { channelReport } from '../ui/report/channelize-report.js';
import { addChannelOptions, addSourceOptions, showLine } from './channel-options.js';
import { showChannels, showShard } from './channelize-summary.js';
import { addEngineOptions, addJsonOption, readOptions, setupFrom } from './options.js';
import { keepStandardOutputClear, say, sayJson, warn } from './print.js';
import { addReportOption, openRunReport } from './report-option.js';
import { addShardOptions, readSharding, runOnSlurm, type ShardOptions } from './shard-options.js';
import { supervised, wasInterrupted } from './supervise.js';

interface Options extends ShardOptions {
  readonly at?: string[];
  readonly exec?: string;
  readonly printFlowgraph?: boolean;
}

const EXAMPLES = `
Examples:
  phasebank channelize capture_433.92M_2400k.cu8 --spacing 100k --survey
  phasebank channelize capture.cu8 --sample-rate 2.4M --at -250k,+100k --bandwidth 25k
  phasebank channelize meter_868.625M_2400k.cu8 --at 868.95M --bandwidth 400k --out channels`;

export function define(command: Command): void {
  addChannelOptions(command)
    .option(
      '--bandwidth <hertz>',
      'the full width that is kept flat, or one for each of --at; by default 80 % of the spacing',
    )
    .option('--output-rate <rate>', "each channel's sample rate; by default the lowest convenient one")
    .option('--attenuation <dB>', 'how far signals outside a channel are turned down; by default 60')
    .option('--out <folder>', 'a folder for the files, or - for standard output; by default a new one, "channels"')
    .option('--out-format <format>', `${OUT_FORMATS.join(', ')}; by default sigmf, or cf32 to a pipe`)
    .option('--exec <command>', 'run this on each channel, with cf32 or a raw --out-format on its standard input')
    .option('--survey', "only list each channel's power, and write no channels")
    .option('--force', 'replace files that exist')
    .option('--method <name>', 'auto (the default), bank, mixers or overlap-save')
    .option('--print-flowgraph', 'print the plan as a flowgraph for "phasebank run", and do not run it')
    .addHelpText('after', EXAMPLES);
  addShardOptions(addReportOption(addJsonOption(addEngineOptions(addSourceOptions(command))))).action(run);
}

async function run(path: string[], options: Options, command: Command): Promise<void> {
  const { at, out, exec, json, report, printFlowgraph } = options;
  if (out !== undefined && isStandardOutput(out) && !printFlowgraph) keepStandardOutputClear();
  const settings = readOptions(CHANNELIZE_PARAMS, options);
  const { shard, slurm } = readSharding(options);
  if (shard && report !== undefined) {
    throw new PhasebankError('a shard has no report of its own', { hint: 'Give --report to "phasebank merge".' });
  }
  const work = new Channelization(path, {
    ...settings,
    at,
    out,
    shard,
    exec,
    onLine: json ? undefined : showLine,
    warn,
  });
  if (printFlowgraph) {
    const flowgraph = writeFlowgraph(work.document);
    return json ? sayJson({ flowgraph }) : say(flowgraph.trimEnd());
  }
  if (slurm) return runOnSlurm(command, slurm, { option: '--threads', count: settings.threads }, work.job);

  const { plan } = work.delivery;
  const page = report === undefined ? undefined : await openRunReport(report, await setupFrom({}), plan);
  // With --exec, standard output holds the programs' lines alone.
  if (!json && exec === undefined) say(...work.preamble.explanation);
  const { result, outcome } = await supervised((hooks) => work.run({ ...hooks, observe: page?.observe }));
  if ('shard' in result) {
    if (!wasInterrupted(outcome)) showShard(result, out, json);
    return;
  }
  page?.write(outcome, channelReport(result));
  wasInterrupted(outcome);
  if (json || exec === undefined) showChannels(result, json);
}
