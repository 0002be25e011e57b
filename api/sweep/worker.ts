// Points run in processes and not in threads, so that one which crashes or runs out of memory takes nothing with it.
import { type ChildProcess, fork } from 'node:child_process';
import { PhasebankError } from '../../core/errors.js';
import type { Settings } from './grid.js';
import { failedPoint, type Point, type Study } from './point.js';

/** The module and arguments that start a process which answers each `Task` with an `Answer`. */
export type WorkerCommand = readonly [module: string, ...words: string[]];

export interface Task {
  readonly study: Study;
  readonly settings: Settings;
}

export interface Answer {
  /** Absent if it was interrupted. */
  readonly point?: Point;
}

/** How long an interrupted point has to close its files. */
const GRACE_MILLISECONDS = 2000;

/** Runs one point at a time, and starts a new process when it has lost one. */
export class PointWorker {
  private child?: ChildProcess;

  constructor(private readonly command: WorkerCommand) {}

  run(task: Task): Promise<Answer> {
    const child = this.child ?? this.start();
    return new Promise((resolve, reject) => {
      const settle = (answer: Answer) => {
        child.off('message', answered).off('exit', ended).off('error', broke);
        resolve(answer);
      };
      const answered = (answer: Answer) => settle(answer);
      const ended = (code: number | null, signal: string | null) => {
        const how = signal ? `was killed by ${signal}` : `ended with exit code ${code}`;
        const hint = 'It may have run out of memory. Try fewer --jobs, or this point alone with "phasebank run".';
        settle({ point: failedPoint(task.settings, new PhasebankError(`its process ${how}`, { hint })) });
      };
      const broke = (cause: Error) =>
        reject(new PhasebankError(`cannot start a worker: ${cause.message}`, { cause, hint: 'Try fewer --jobs.' }));
      child.on('message', answered).on('exit', ended).on('error', broke);
      // A process that cannot take the task is ending, which `ended` reports.
      if (child.connected) child.send(task, () => {});
    });
  }

  /** Ends the process, and resolves when it has gone. */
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
    const [module, ...words] = this.command;
    // What a user's block prints goes to standard error, which keeps --json clean.
    const child = fork(module, words, { stdio: ['ignore', 2, 2, 'ipc'] });
    child.once('exit', () => {
      this.child = undefined;
    });
    this.child = child;
    return child;
  }
}
