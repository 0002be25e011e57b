import { type ChildProcess, fork, spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { PhasebankError } from '../../core/errors.js';
import type { Processes, WorkerProcess } from '../../core/platform/processes.js';
import manifest from '../../package.json' with { type: 'json' };
import { ShellDecoder } from './decoder.js';
import { packageRoot } from './package-root.js';
import { codeOf } from './system-errors.js';

/** How long an interrupted task has to close its files. */
const GRACE_MILLISECONDS = 2000;

const command = () => join(packageRoot(), manifest.bin.phasebank);

export const nodeProcesses: Processes = {
  decoder: (command, options) => new ShellDecoder(command, options),
  cores: availableParallelism,
  program: () => [process.execPath, command()],
  worker: (words) => new ForkedWorker(words),
  sbatch(options, script) {
    const { error, status, stdout, stderr } = spawnSync('sbatch', options, { input: script, encoding: 'utf8' });
    if (codeOf(error) === 'ENOENT') {
      throw new PhasebankError('--slurm needs sbatch, which is not on the PATH', {
        hint: "Run this on the cluster's login node, or add --print-scripts to see the jobs.",
      });
    }
    const [, job, cluster] = (status === 0 && /^(\d+)(?:;(\S*))?$/m.exec(stdout)) || [];
    return job
      ? { job, cluster: cluster || undefined }
      : { refused: stderr?.trim() || error?.message || stdout.trim() };
  },
};

class ForkedWorker<Task, Answer> implements WorkerProcess<Task, Answer> {
  private child?: ChildProcess;

  constructor(private readonly words: readonly string[]) {}

  ask(task: Task): Promise<{ answer: Answer } | { lost: string }> {
    const child = this.child ?? this.start();
    return new Promise((resolve, reject) => {
      const settle = (outcome: { answer: Answer } | { lost: string }) => {
        child.off('message', answered).off('exit', ended).off('error', broke);
        resolve(outcome);
      };
      const answered = (answer: unknown) => settle({ answer: answer as Answer });
      const ended = (code: number | null, signal: string | null) =>
        settle({ lost: signal ? `was killed by ${signal}` : `ended with exit code ${code}` });
      const broke = (cause: Error) =>
        reject(new PhasebankError(`cannot start a worker: ${cause.message}`, { cause, hint: 'Try fewer --jobs.' }));
      child.on('message', answered).on('exit', ended).on('error', broke);
      // A process that cannot take the task is ending, which `ended` reports.
      if (child.connected) child.send(task as object, () => {});
    });
  }

  async stop(): Promise<void> {
    const { child } = this;
    if (child?.pid === undefined) return;
    const timer = setTimeout(() => child.kill('SIGKILL'), GRACE_MILLISECONDS);
    const gone = new Promise((resolve) => child.once('exit', resolve));
    if (child.connected) child.disconnect();
    await gone;
    clearTimeout(timer);
  }

  private start(): ChildProcess {
    // What a user's block prints goes to standard error, which keeps --json clean. The caller's options for Node, such
    // as --eval, are not for the worker.
    const child = fork(command(), this.words, { stdio: ['ignore', 2, 2, 'ipc'], execArgv: [] });
    child.once('exit', () => {
      this.child = undefined;
    });
    this.child = child;
    return child;
  }
}

/** The worker's side. It answers tasks until its parent lets go of it, or is killed. */
export function answerTasks<Task>(work: (task: Task, signal: AbortSignal) => Promise<object>): void {
  const abort = new AbortController();
  let working: Promise<unknown> | undefined;
  process.on('message', (task) => {
    working = work(task as Task, abort.signal).then(
      (answer) => process.connected && process.send?.(answer, undefined, {}, () => {}),
    );
  });
  process.on('disconnect', async () => {
    abort.abort();
    await working;
    process.exit();
  });
  // A terminal sends these to the parent too, and that decides what stops.
  for (const name of ['SIGINT', 'SIGHUP']) process.on(name, () => {});
}
