// A job's shards as a Slurm job array, and their merge as a job that waits for it.

import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import type { Processes } from '../../core/platform/processes.js';
import { shardsFolder } from './shard.js';

export interface SlurmRequest {
  readonly count: number;
  readonly out: string;
  readonly command: string;
  /** For each shard, but for --shard and the option for cores. */
  readonly words: readonly string[];
  readonly mergeWords: readonly string[];
  /** The option that tells the command how many cores it has, and how many to ask for. */
  readonly cores: { readonly option: string; readonly count?: number };
  /** The user's own options for sbatch. */
  readonly sbatch: readonly string[];
}

export interface Submission {
  readonly array: string;
  readonly merge: string;
  /** If Slurm names one. Job numbers mean nothing on another. */
  readonly cluster?: string;
}

/** One word for the shell, whatever it holds. */
const shellWord = (word: string) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);
const shellWords = (words: readonly string[]) => words.map(shellWord).join(' ');

/** In a log's name Slurm fills in %j and the like, unless the name has a backslash, which it takes as an escape. */
const literalPattern = (path: string) => path.replace(path.includes('\\') ? /\\/g : /%/g, '$&$&');

/** Users' text is never put in an #SBATCH line, which has no quoting for a line break. */
function jobScript(folder: string, directives: readonly string[], command: string): string {
  const header = directives.map((directive) => `#SBATCH ${directive}`);
  return ['#!/bin/sh', ...header, `cd ${shellWord(folder)} || exit 2`, `exec ${command}`, ''].join('\n');
}

/** The user's options for each job. With --quiet, sbatch would not tell the job's number, and the merge is no array. */
function ownOptions(given: readonly string[], count: number): { array: string[]; merge: string[] } {
  const merge: string[] = [];
  const array: string[] = [];
  const words = given.filter((word) => !/^(?:-Q+|--quiet?)$/.test(word));
  for (let i = 0; i < words.length; i++) {
    const [option, value] = /^(?:--arr(?:ay?)?(?:=|$)|-a)(.*)/.exec(words[i]) ?? [];
    if (option === undefined) merge.push(words[i]);
    else array.push(`--array=${(value || words[++i] || '').replace(/^%/, `0-${count - 1}%`)}`);
  }
  return { array: [...merge, ...array], merge };
}

const hintFor = (refusal: string) =>
  /job array specification/i.test(refusal)
    ? 'There may be more shards than the cluster\'s MaxArraySize, which is 1,001 by default. Give --slurm fewer; "scontrol show config" tells the limit.'
    : 'Give sbatch what the cluster needs, as in --sbatch=--partition=short.';

export class SlurmJobs {
  readonly logs: string;
  private readonly processes: Processes;
  readonly scripts: { readonly array: string; readonly merge: string };
  private readonly options: { readonly array: readonly string[]; readonly merge: readonly string[] };

  constructor(
    private readonly host: Host,
    { count, out, command, words, mergeWords, cores, sbatch }: SlurmRequest,
  ) {
    if (!host.processes) throw new PhasebankError('this host cannot start jobs');
    this.processes = host.processes;
    const program = host.processes.program();
    const folder = host.resolve();
    this.logs = host.resolve(host.join(shardsFolder(host, out), 'logs'));
    const optionsFor = (log: string) => ['--parsable', `--output=${literalPattern(this.logs)}/${log}`];
    const own = ownOptions(sbatch, count);
    this.options = {
      array: [...optionsFor('shard-%a.log'), ...own.array],
      merge: [...optionsFor('merge.log'), ...own.merge],
    };
    const placing = `--shard="$SLURM_ARRAY_TASK_ID/${count}" ${cores.option}="\${SLURM_CPUS_PER_TASK:-1}"`;
    const array = [`--job-name=phasebank-${command}`, `--array=0-${count - 1}`];
    if (cores.count !== undefined) array.push(`--cpus-per-task=${cores.count}`);
    this.scripts = {
      array: jobScript(folder, array, `${shellWords([...program, command])} ${placing} ${shellWords(words)}`),
      merge: jobScript(folder, ['--job-name=phasebank-merge'], shellWords([...program, 'merge', ...mergeWords])),
    };
  }

  /** A shell script that does what `submit` does, with both job scripts in it. */
  get asShellScript(): string {
    const { array, merge } = this.scripts;
    let end = 'END';
    while (array.includes(end) || merge.includes(end)) end += '_';
    return [
      '#!/bin/sh',
      'set -e',
      `mkdir -p ${shellWord(this.logs)}`,
      `shards() {\nsbatch ${shellWords(this.options.array)} <<'${end}'\n${array}${end}\n}`,
      'array=$(shards)',
      `case $array in *\\;?*) cluster=--clusters=\${array#*;} ;; *) cluster= ;; esac`,
      `sbatch ${shellWords(this.options.merge)} $cluster --dependency="afterany:\${array%%;*}" <<'${end}'\n${merge}${end}\n`,
    ].join('\n');
  }

  submit(): Submission {
    this.host.makeFolder(this.logs);
    const { job: array, cluster } = this.sbatch(this.options.array, this.scripts.array, 'the shards');
    // Not afterok: a shard with a failed point exits 1, and if one is lost the merge is there to name it.
    const waiting = [
      ...this.options.merge,
      ...(cluster ? [`--clusters=${cluster}`] : []),
      `--dependency=afterany:${array}`,
    ];
    const hint = `The shards are queued as job ${array}. Run "phasebank merge" when they have ended.`;
    return { array, merge: this.sbatch(waiting, this.scripts.merge, 'the merge', hint).job, cluster };
  }

  private sbatch(options: readonly string[], script: string, what: string, hint?: string) {
    const outcome = this.processes.sbatch(options, script);
    if ('job' in outcome) return outcome;
    throw new PhasebankError(`Slurm did not take ${what}: ${outcome.refused}`, {
      hint: hint ?? hintFor(outcome.refused),
    });
  }
}
