// The end of a run: every block is closed, whatever any of them throws.

import type { RunStatus, WrittenFile } from '../block/processor.js';
import { PhasebankError } from '../errors.js';
import { describeWritten, type Result, type RunOutcome } from './outcome.js';
import type { RunningStep } from './running-step.js';

export interface Ending {
  readonly status: RunStatus;
  readonly error?: unknown;
}

/** Throws the first failure, of the run or of its closing, with a line on what was written. */
export function conclude(
  steps: readonly RunningStep[],
  ending: Ending,
): Omit<RunOutcome, 'seconds' | 'threads' | 'backend'> {
  let { status, error } = ending;
  const attempt = (running: RunningStep, work: () => void) => {
    try {
      running.timed(work);
    } catch (thrown) {
      if (status !== 'failed') [status, error] = ['failed', thrown];
    }
  };

  const results: [string, Record<string, Result>][] = [];
  for (const running of steps.filter(({ instance }) => instance.results && status !== 'failed')) {
    attempt(running, () => results.push([running.step.name, resultsOf(running)]));
  }
  const files: WrittenFile[] = [];
  for (const running of steps) {
    attempt(running, () => {
      for (const file of running.instance.close?.(status) ?? []) files.push(file);
    });
    running.workspace.release();
  }

  if (status === 'failed') throw withWritten(error, files);
  return { status, files, results: Object.fromEntries(results), profile: steps.map(profileOf) };
}

export function resultsOf({ instance, step }: RunningStep, soFar = false): Record<string, Result> {
  const units = step.blocks[0].plan.results ?? {};
  const measured = Object.entries(instance.results?.(soFar) ?? {});
  return Object.fromEntries(measured.map(([name, result]) => [name, { ...result, unit: units[name] ?? '' }]));
}

export function profileOf({ step, milliseconds, samples }: RunningStep) {
  const type = step.blocks.map(({ declaration }) => declaration.type).join(' + ');
  return { block: step.name, type, seconds: milliseconds / 1000, samples };
}

export function withWritten(error: unknown, files: readonly WrittenFile[]): unknown {
  if (error instanceof PhasebankError && files.length > 0) {
    error.hint = [error.hint, describeWritten(files)].filter(Boolean).join('\n');
  }
  return error;
}
