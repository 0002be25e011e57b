// --shard and --slurm, for the commands whose work can be cut into parts.

import type { Command } from 'commander';
import { backendOf } from '../api/shards/backend.js';
import { requireRoomFor } from '../api/shards/gather.js';
import type { Job } from '../api/shards/job.js';
import { MOST_SHARDS, parseShard, requireFolderFor, type Shard } from '../api/shards/shard.js';
import type { SlurmRequest } from '../api/shards/slurm.js';
import { PhasebankError } from '../core/errors.js';
import { count } from '../core/values/kinds.js';
import { plural } from '../core/values/words.js';
import { nodeHost } from '../host/node/index.js';
import { readOptions, repeated } from './options.js';
import { say, sayJson } from './print.js';

export interface ShardOptions {
  readonly shard?: string;
  readonly slurm?: string;
  readonly printScripts?: boolean;
  readonly sbatch?: string[];
  readonly out?: string;
  readonly report?: string;
  readonly json?: boolean;
  readonly force?: boolean;
}

export interface Sharding {
  /** The one part to run here. */
  readonly shard?: Shard;
  /** How many parts to hand to Slurm, and their folder. */
  readonly slurm?: { readonly count: number; readonly out: string };
}

export function addShardOptions(command: Command): Command {
  return command
    .option('--shard <I/N>', 'do part I of N, counted from 0; "phasebank merge" joins the parts')
    .option('--slurm <N>', 'submit N shards to Slurm as a job array, and their merge as a job after it')
    .option('--sbatch <option>', 'an option for sbatch, such as --sbatch=--time=30 (repeatable)', repeated)
    .option('--print-scripts', 'print the scripts for --slurm, and submit nothing');
}

export function readSharding(options: ShardOptions): Sharding {
  const { slurm } = readOptions({ slurm: count('Shards.', { max: MOST_SHARDS }).optional() }, options);
  const shard = options.shard === undefined ? undefined : parseShard(options.shard);
  if (shard && slurm) {
    throw new PhasebankError('--shard and --slurm cannot be used together', { hint: '--slurm N runs all N shards.' });
  }
  if (!slurm && (options.printScripts || options.sbatch)) {
    throw new PhasebankError(`${options.sbatch ? '--sbatch' : '--print-scripts'} needs --slurm N`);
  }
  if (!slurm) return { shard };
  requireFolderFor('--slurm', options.out);
  return { slurm: { count: slurm, out: options.out } };
}

const NOT_FOR_SHARDS = ['--backend', '--slurm', '--sbatch', '--print-scripts', '--report', '--json'];
const FOR_THE_MERGE = ['--report', '--force'];

/** The options that the user gave, a word each, so that no value can be taken for an option. */
function optionWords(command: Command, wanted: (flag: string) => boolean): string[] {
  return command.options.flatMap((option) => {
    const [flag = '', name] = [option.long, option.attributeName()];
    if (!wanted(flag) || command.getOptionValueSource(name) !== 'cli') return [];
    const value: unknown = command.getOptionValue(name);
    if (typeof value === 'boolean') return value === option.negate ? [] : [flag];
    return [value].flat().map((each) => `${flag}=${each}`);
  });
}

/** Hands the command, as it was typed, to Slurm. Call it once the request is known to be good. */
export async function runOnSlurm(
  command: Command,
  { count: shards, out }: NonNullable<Sharding['slurm']>,
  cores: SlurmRequest['cores'],
  job: Job,
): Promise<void> {
  const { SlurmJobs } = await import('../api/shards/slurm.js');
  const { sbatch = [], printScripts, json, force } = command.opts<ShardOptions>();
  requireRoomFor(nodeHost, out, shards, force ? undefined : job);
  const forShards = (flag: string) => flag !== cores.option && !NOT_FOR_SHARDS.includes(flag);
  const jobs = new SlurmJobs(nodeHost, {
    count: shards,
    out,
    command: command.name(),
    // Left to choose for themselves, unlike nodes could choose unlike backends.
    words: [...optionWords(command, forShards), `--backend=${backendOf(job)}`, '--', ...command.args],
    mergeWords: [...optionWords(command, (flag) => FOR_THE_MERGE.includes(flag)), '--', out],
    cores,
    sbatch,
  });
  if (printScripts) {
    if (json) sayJson({ scripts: { ...jobs.scripts, submit: jobs.asShellScript } });
    // A script that is piped to a shell must keep every character of its file names.
    else if (process.stdout.isTTY) say(jobs.asShellScript);
    else process.stdout.write(jobs.asShellScript);
    return;
  }
  const { array, merge, cluster } = jobs.submit();
  if (json) return sayJson({ jobs: { array, merge }, cluster, logs: jobs.logs });
  say(
    `Submitted ${plural(shards, 'shard')} as job ${array}, and their merge as job ${merge}${cluster ? `, on cluster ${cluster}` : ''}.`,
    `The results will be in ${out}, and the logs in ${jobs.logs}.`,
  );
}
