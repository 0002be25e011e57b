// A finished run as plain data.

import type { WrittenFile } from '../../core/block/processor.js';
import type { Verdict } from '../../core/flowgraph/expectation.js';
import type { RunOutcome, StepProfile } from '../../core/run/outcome.js';
import type { Packet } from '../../core/stream/packets.js';
import { finite } from '../json.js';
import type { LoggedChange } from './changes.js';
import type { Findings } from './experiment.js';

type ByResult<T> = Readonly<Record<string, Readonly<Record<string, T>>>>;

export interface Measurements {
  /** By block, then by name: a number, or one for each channel or point. What is not finite is null. */
  readonly results: ByResult<number | null | readonly (number | null)[]>;
  /** Those of the results, such as "dB". */
  readonly units: ByResult<string>;
  /** Why a result cannot be trusted. */
  readonly problems: readonly { readonly block: string; readonly result: string; readonly problem: string }[];
}

/** One line of `expect:`, judged. */
export interface ExpectationResult extends Omit<Verdict, 'value' | 'limit'> {
  /** The left side. Of several values, the one that fails by most or passes by least. */
  readonly value: number | null;
  /** The right side for that value. */
  readonly limit: number | null;
}

export interface RunResult extends Measurements, Pick<RunOutcome, 'status' | 'seconds' | 'threads' | 'backend'> {
  /** Whether it ran to its end and met every expectation. */
  readonly ok: boolean;
  readonly expectations: readonly ExpectationResult[];
  readonly warnings: readonly string[];
  /** The live changes, in order of time. Given as `changes`, they repeat the run. */
  readonly changes: readonly LoggedChange[];
  /** The files that it wrote. */
  readonly outputs: readonly WrittenFile[];
  /** Those on the ports in `outputs:`, in time order. Past 100,000 packets or 64 MiB, the newest. */
  readonly packets: readonly Packet[];
  /** `share` is a block's part of the run's time, from 0 to 1. */
  readonly profile: readonly (StepProfile & { readonly share: number })[];
}

const mapValues = <A, B>(record: Readonly<Record<string, A>>, change: (value: A) => B) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));

export function measurementsOf({ results }: Pick<RunOutcome, 'results'>): Measurements {
  return {
    results: mapValues(results, (named) =>
      mapValues(named, ({ value }) => (typeof value === 'number' ? finite(value) : Array.from(value, finite))),
    ),
    units: mapValues(results, (named) => mapValues(named, ({ unit }) => unit)),
    problems: Object.entries(results).flatMap(([block, named]) =>
      Object.entries(named).flatMap(([result, { problem }]) => (problem ? [{ block, result, problem }] : [])),
    ),
  };
}

export function runResultOf(findings: Findings, packets: readonly Packet[] = []): Omit<RunResult, 'changes'> {
  const { status, ok, verdicts, warnings, files, profile, seconds, threads, backend } = findings;
  return {
    status,
    ok,
    ...measurementsOf(findings),
    expectations: verdicts.map(({ check, value, ok, limit, unit, channel, problem }) => {
      return { check, value: finite(value), ok, limit: finite(limit), unit, channel, problem };
    }),
    warnings,
    outputs: files,
    packets,
    profile: profile.map((row) => ({ ...row, share: row.seconds / seconds })),
    seconds,
    threads,
    backend,
  };
}
