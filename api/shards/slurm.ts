// A job's shards as a Slurm job array, and their merge as a job that waits for it.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { PhasebankError } from '../../core/errors.js';
import { attempting, codeOf } from '../../host/node/system-errors.js';
import { shardsFolder } from './shard.js';

export interface SlurmRequest {
  readonly count: number;
  readonly out: string;
  /** The words that start phasebank. */
  readonly program: readonly string[];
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
}

/** One word for the shell, whatever it holds. */
const shellWord = (word: string) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);
const shellWords = (words: readonly string[]) => words.map(shellWord).join(' ');

/** In a log's name Slurm fills in %j and the like, unless the name has a backslash, which it takes as an escape. */
const literalPattern = (path: string) => path.replace(path.includes('\\') ? /\\/g : /%/g, '$&$&');

/** Users' text is never put in an #SBATCH line, which has no quoting for a line break. */
function jobScript(directives: readonly string[], command: string): string {
  const header = directives.map((directive) => `#SBATCH ${directive}`);
  return ['#!/bin/sh', ...header, `cd ${shellWord(process.cwd())} || exit 2`, `exec ${command}`, ''].join('\n');
}

export class SlurmJobs {
  readonly logs: string;
  readonly scripts: { readonly array: string; readonly merge: string };
  private readonly options: { readonly array: readonly string[]; readonly merge: readonly string[] };

  constructor({ count, out, program, command, words, mergeWords, cores, sbatch }: SlurmRequest) {
    this.logs = resolve(join(shardsFolder(out), 'logs'));
    const optionsFor = (log: string) => ['--parsable', `--output=${literalPattern(this.logs)}/${log}`, ...sbatch];
    this.options = { array: optionsFor('shard-%a.log'), merge: optionsFor('merge.log') };
    const placing = `--shard="$SLURM_ARRAY_TASK_ID/${count}" ${cores.option}="\${SLURM_CPUS_PER_TASK:-1}"`;
    const array = [`--job-name=phasebank-${command}`, `--array=0-${count - 1}`];
    if (cores.count !== undefined) array.push(`--cpus-per-task=${cores.count}`);
    this.scripts = {
      array: jobScript(array, `${shellWords([...program, command])} ${placing} ${shellWords(words)}`),
      merge: jobScript(['--job-name=phasebank-merge'], shellWords([...program, 'merge', ...mergeWords])),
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
      `sbatch ${shellWords(this.options.merge)} --dependency="afterany:\${array%%;*}" <<'${end}'\n${merge}${end}\n`,
    ].join('\n');
  }

  submit(): Submission {
    attempting('write', this.logs, () => mkdirSync(this.logs, { recursive: true }));
    const array = sbatch(this.options.array, this.scripts.array, 'the shards');
    // Not afterok: a shard with a failed point exits 1, and if one is lost the merge is there to name it.
    const waiting = [...this.options.merge, `--dependency=afterany:${array}`];
    const hint = `The shards are queued as job ${array}. Run "phasebank merge" when they have ended.`;
    return { array, merge: sbatch(waiting, this.scripts.merge, 'the merge', hint) };
  }
}

/** Gives the job's number. */
function sbatch(options: readonly string[], script: string, what: string, hint?: string): string {
  const { error, status, stdout, stderr } = spawnSync('sbatch', options, { input: script, encoding: 'utf8' });
  if (codeOf(error) === 'ENOENT') {
    throw new PhasebankError('--slurm needs sbatch, which is not on the PATH', {
      hint: "Run this on the cluster's login node, or add --print-scripts to see the jobs.",
    });
  }
  const job = status === 0 ? /^\d+(?=;|$)/m.exec(stdout)?.[0] : undefined;
  if (job) return job;
  const reason = stderr?.trim() || error?.message || stdout.trim();
  throw new PhasebankError(`Slurm did not take ${what}: ${reason}`, {
    hint: hint ?? 'Give sbatch what the cluster needs, as in --sbatch=--partition=short.',
  });
}
