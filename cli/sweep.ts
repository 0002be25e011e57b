import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { type Command, Option } from 'commander';
import { OpenShard, type Shard, shardName } from '../api/shards/shard.js';
import { Grid, MOST_POINTS } from '../api/sweep/grid.js';
import { prepareSweep, type Sweep } from '../api/sweep/prepare.js';
import { FileLedger } from '../api/sweep/reads.js';
import { type Rows, rowsOf } from '../api/sweep/rows.js';
import { runSweep, type SweepOutcome, type SweepRun } from '../api/sweep/run.js';
import { headingOf, joinShards, pointsOfShard, type SweepHeading, shardJobOf } from '../api/sweep/shards.js';
import { filesOfSweep, SweepStore } from '../api/sweep/store.js';
import { PhasebankError } from '../core/errors.js';
import { count } from '../core/values/kinds.js';
import { formatCount, formatSeconds, plural } from '../core/values/words.js';
import type { ReportFile } from '../ui/report/file.js';
import {
  addFlowgraphOptions,
  assignments,
  type EngineOptions,
  engineSettings,
  type FlowgraphOptions,
  readOptions,
  repeated,
} from './options.js';
import { complain, warn } from './print.js';
import { addReportOption, openReport, reportNotice } from './report-option.js';
import { addShardOptions, type Merge, readSharding, runOnSlurm, type ShardOptions } from './shard-options.js';
import { supervised } from './supervise.js';
import { presentRows } from './sweep-summary.js';
import { serve } from './sweep-worker.js';
import { catalogueWith } from './user-blocks.js';

interface Options extends FlowgraphOptions, EngineOptions, ShardOptions {
  readonly vary?: string[];
  readonly jobs?: string;
  readonly force?: boolean;
  readonly worker?: boolean;
}

const MOST_JOBS = 1024;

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
    .option('--backend <name>', 'simd (the default) or reference')
    .option('--chunk <samples>', 'samples read at a time; it never changes the result')
    .addOption(new Option('--worker').hideHelp());
  addShardOptions(addReportOption(addFlowgraphOptions(command))).action(run);
}

async function run(path: string, options: Options, command: Command): Promise<void> {
  if (options.worker && process.send) return serve();
  const { out, force } = options;
  const { jobs } = readOptions({ jobs: count('Points at once.', { max: MOST_JOBS }).optional() }, options);
  const { shard, slurm } = readSharding(options, { printable: true });
  const sweep = await prepare(path, options);
  const report = await openReport(options.report, [...sweep.reads, ...(out === undefined ? [] : filesOfSweep(out))]);
  if (slurm && out !== undefined) {
    if (!force) new SweepStore(out, sweep.job).requireFree();
    return runOnSlurm(command, slurm, { option: '--jobs', count: jobs }, shardJobOf(sweep));
  }

  const part = shard && out !== undefined ? new OpenShard(out, shardJobOf(sweep), shard, force) : undefined;
  const store = out === undefined ? undefined : new SweepStore(part?.folder ?? out, sweep.job);
  store?.claim(force);
  const indices = shard ? pointsOfShard(sweep.grid, shard) : sweep.grid.indices;
  const began = performance.now();
  const outcome = await runHere(sweep, { indices, store, jobs: jobs ?? availableParallelism() });
  if (outcome.points.size < indices.length) return complain(describeInterruption(outcome, indices.length, store));

  const rows = rowsOf(sweep.grid, outcome.points);
  if (part) part.finish(headingOf(sweep));
  else store?.writeResults(rows);
  const ledger = new FileLedger(sweep.study.flowgraph);
  const used = rows.rows.flatMap(({ point }) => [
    ...Object.keys(point.reads).map((name) => ledger.pathOf(name)),
    ...point.outputs.map((output) => output.path),
  ]);
  report?.requireApartFrom([...new Set(used)]);
  await writeReport(report, rows, headingOf(sweep));
  const ran = `Ran ${plural(indices.length - outcome.resumed, 'point')} in ${formatSeconds((performance.now() - began) / 1000)}`;
  const kept = outcome.resumed > 0 ? `, and found ${formatCount(outcome.resumed)} already done.` : '.';
  presentRows(rows, options.json, [ran + kept, describeOutputs(out, shard), ...reportNotice(options)]);
}

export const merge: Merge = async (set, options) => {
  const { job, heading, grid, points } = joinShards(set);
  const report = await openReport(options.report, [heading.flowgraph, ...filesOfSweep(set.out)]);
  const store = new SweepStore(set.out, job);
  store.claim(options.force);
  for (const point of points.values()) store.keep(point);
  const rows = rowsOf(grid, points);
  store.writeResults(rows);
  await writeReport(report, rows, heading);
  presentRows(rows, options.json, [
    `Merged ${plural(set.shards.length, 'shard')}.`,
    describeOutputs(set.out),
    ...reportNotice(options),
  ]);
};

async function prepare(flowgraph: string, options: Options): Promise<Sweep> {
  const { vary, input, blocks, format, sampleRate, centerFrequency } = options;
  if (!vary) throw new PhasebankError('a sweep needs --vary', { hint: 'For example: --vary paths=16,32,64' });
  if (options.out === '') throw new PhasebankError('--out takes the name of a folder');
  const grid = new Grid(vary);
  const { backend, chunk } = engineSettings(options);
  const set = assignments('--set', options.set);
  const asked = { flowgraph, set, input, blocks, format, sampleRate, centerFrequency, engine: { backend, chunk } };
  const sweep = prepareSweep(asked, grid, await catalogueWith(blocks));
  const fields = grid.axes.map(({ name }) => `\${${name}}`).join('_');
  for (const name of sweep.study.muted) {
    warn(`"${name}" writes nothing, since points would share its file. To keep each one's, put ${fields} in its path`);
  }
  return sweep;
}

async function runHere(sweep: Sweep, run: Pick<SweepRun, 'indices' | 'store' | 'jobs'>): Promise<SweepOutcome> {
  const worker = [process.argv[1], 'sweep', '--worker', '--', sweep.study.flowgraph] as const;
  const show = (text: string) => process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`);
  const onProgress = (done: number, total: number) => show(`${formatCount(done)} of ${plural(total, 'point')}`);
  try {
    return await supervised(({ signal }) => runSweep(sweep, { ...run, worker, signal, warn, onProgress }));
  } finally {
    show('');
  }
}

async function writeReport(file: ReportFile | undefined, rows: Rows, heading: SweepHeading): Promise<void> {
  if (!file) return;
  const { sweepReport, sweepRepeatSection } = await import('../ui/report/sweep-report.js');
  file.write(sweepReport(rows, heading), sweepRepeatSection(rows, heading));
}

function describeInterruption({ points }: SweepOutcome, wanted: number, store?: SweepStore): string {
  const fate = store ? 'They are kept, and the same command goes on from there.' : 'With --out they would be kept.';
  return `Interrupted after ${formatCount(points.size)} of ${plural(wanted, 'point')}. ${fate}`;
}

function describeOutputs(out?: string, shard?: Shard): string {
  if (out === undefined) return 'To keep the points, with the results as CSV and JSON, add --out FOLDER.';
  if (shard) return `Shard ${shardName(shard)} is finished. When all are, run: phasebank merge ${out}`;
  return `The results are in ${join(out, 'results.csv')} and results.json.`;
}
