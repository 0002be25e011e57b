// What surrounds a run on the command line: progress on a terminal, and Ctrl-C.
import { constants } from 'node:os';
import { describeWritten, type RunOutcome } from '../core/run/outcome.js';
import type { Progress, RunOptions } from '../core/run/runner.js';
import { formatCount } from '../core/values/words.js';
import { complain } from './print.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const QUIET_MILLISECONDS = 500;
/** `npx` and `timeout` pass on a signal that the process has also had directly. So soon after, it is the same one. */
const ECHO_MILLISECONDS = 1000;

type Hooks = Pick<RunOptions, 'signal' | 'onProgress'>;

/** Runs `work` with a signal that Ctrl-C aborts. Another Ctrl-C, a second later, ends the process at once. */
export function supervised<T>(work: (hooks: Hooks) => Promise<T>): Promise<T> {
  return supervisedFrom((hooks, start) => {
    start();
    return work(hooks);
  });
}

/** The same, once `work` calls `start`. Until then Ctrl-C ends the process, even in the middle of a filter's design. */
export async function supervisedFrom<T>(work: (hooks: Hooks, start: () => void) => Promise<T>): Promise<T> {
  const abort = new AbortController();
  let firstAt: number | undefined;
  const interrupt = (name: (typeof SIGNALS)[number]) => {
    firstAt ??= performance.now();
    if (performance.now() - firstAt > ECHO_MILLISECONDS) process.exit();
    process.exitCode = 128 + constants.signals[name];
    abort.abort();
  };
  const start = () => {
    for (const name of SIGNALS) process.on(name, interrupt);
  };
  const line = process.stderr.isTTY ? new ProgressLine() : undefined;
  try {
    return await work({ signal: abort.signal, onProgress: line?.show }, start);
  } finally {
    line?.clear();
    if (!abort.signal.aborted) for (const name of SIGNALS) process.off(name, interrupt);
  }
}

/** Says what an interrupted run has left, and whether it was interrupted. */
export function wasInterrupted({ status, files }: Pick<RunOutcome, 'status' | 'files'>): boolean {
  if (status === 'interrupted') complain(`Interrupted. ${describeWritten(files)}`);
  return status === 'interrupted';
}

class ProgressLine {
  private readonly began = performance.now();
  private shown = this.began;

  readonly show = ({ samples, fraction }: Progress): void => {
    const now = performance.now();
    if (now - this.shown < QUIET_MILLISECONDS) return;
    this.shown = now;
    const left = fraction && Math.ceil((((now - this.began) / 1000) * (1 - fraction)) / fraction);
    const share = fraction ? `${Math.floor(100 * fraction)} %, ${duration(left || 0)} left, ` : '';
    process.stderr.write(`\r\x1b[K${share}${formatCount(samples)} samples`);
  };

  clear(): void {
    if (this.shown > this.began) process.stderr.write('\r\x1b[K');
  }
}

const duration = (seconds: number) => (seconds < 120 ? `${seconds} s` : `${Math.round(seconds / 60)} min`);
