import { defer, map, type Observable, ReplaySubject, switchMap } from 'rxjs';
import { messageOf, PhasebankError } from '../../core/errors.js';
import type { LiveRun } from '../../core/live/live-run.js';
import { edgeNamed } from '../../core/live/named-edge.js';
import type { VariableStatus } from '../../core/live/timeline.js';
import type { StepProfile } from '../../core/run/outcome.js';
import { later } from '../../core/run/runner.js';
import type { Chunk } from '../../core/stream/chunk.js';
import { requireKnownOptions } from '../options.js';
import { type LoggedChange, logged, readSetting, readTime } from './changes.js';
import { type Measurements, measurementsOf, type RunResult } from './result.js';

export interface RunSnapshot extends Measurements {
  readonly profile: readonly StepProfile[];
  readonly changes: readonly LoggedChange[];
}

/** A flowgraph that is running. */
export interface RunHandle {
  /** What `runFlowgraph` gives. */
  readonly done: Promise<RunResult>;
  /**
   * Moves every parameter that uses the variable, at `at` seconds of signal or else at once. If any block refuses, none
   * moves: the promise rejects, the reason is among the run's warnings, and the run goes on.
   */
  set(variable: string, value: unknown, options?: { readonly at?: number | string }): Promise<LoggedChange>;
  /** The chunks on `block` or `block.port` from now on, which are yours to keep. Unsubscribe to stop watching. */
  watch(block: string): Observable<Chunk>;
  /** Which variables can be set, and why the others cannot. */
  variables(): Promise<VariableStatus[]>;
  /** The results, the profile and the changes so far. */
  results(): Promise<RunSnapshot>;
  pause(): void;
  resume(): void;
  /** Ends the run as `interrupted`, closes its files, and gives `done`. */
  stop(): Promise<RunResult>;
}

/** Called with a run that is planned and has not begun. It may begin once the promise settles. */
export type Planned = (live: LiveRun, warn: (message: string) => void) => Promise<void>;

export const refusalOf = (variable: string, error: unknown) => `"${variable}" was not changed: ${messageOf(error)}`;

/** Its methods work at once, though `run` has yet to load and plan the flowgraph. */
export function handleOf(run: (planned: Planned, stopped: AbortSignal) => Promise<RunResult>): RunHandle {
  const stopper = new AbortController();
  const started = new ReplaySubject<LiveRun>(1);
  const ready = new Promise<LiveRun>((next, error) => started.subscribe({ next, error }));
  let current: LiveRun | undefined;
  let paused = false;
  let warn = (_message: string) => {};

  const planned: Planned = async (live, warnOfRun) => {
    [current, warn, live.paused] = [live, warnOfRun, paused];
    started.next(live);
    started.complete();
    // What the caller does straight after the start, awaited or not, comes before the first sample.
    await new Promise((resolve) => later(() => resolve(undefined)));
  };
  const done = run(planned, stopper.signal).catch((error) => {
    started.error(error);
    throw error;
  });
  // `done` reports a flowgraph that never started.
  ready.catch(() => {});

  return {
    done,
    set(variable, value, options = {}) {
      // A promise's callback never runs while a chunk is in flight, even if a watcher made the call.
      const change = ready.then((live) => {
        requireKnownOptions(options, ['at']);
        live.timeline.requireKnown(variable);
        const setting = readSetting(variable, value);
        return logged({
          ...setting,
          time: live.set(setting, options.at === undefined ? undefined : readTime(options.at)),
        });
      });
      change.catch((error) => warn(refusalOf(variable, error)));
      return change;
    },
    watch: (block) =>
      defer(() => {
        if (typeof block !== 'string') throw new PhasebankError('watch: expected the name of a block');
        return started.pipe(
          switchMap((live) => live.watch(edgeNamed(live.timeline.plan, block))),
          map((chunk) => chunk.copy()),
        );
      }),
    variables: () => ready.then(({ timeline }) => timeline.names.map((name) => timeline.statusOf(name))),
    async results() {
      const live = await ready;
      if (live.over) return done;
      const { results, profile } = live.soFar();
      return { ...measurementsOf({ results }), profile, changes: live.timeline.entries.map(logged) };
    },
    pause() {
      paused = true;
      if (current) current.paused = true;
    },
    resume() {
      paused = false;
      current?.resume();
    },
    stop() {
      stopper.abort();
      return done;
    },
  };
}
