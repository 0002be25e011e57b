import type { WrittenFile } from '../../core/block/processor.js';
import { PhasebankError } from '../../core/errors.js';
import type { RunOutcome } from '../../core/run/outcome.js';
import { decibels, flag, type Numeric } from '../../core/values/kinds.js';
import { readParams } from '../../core/values/param.js';
import { Scope } from '../../core/values/scope.js';
import type { FlowgraphSource } from '../flowgraph.js';
import {
  ENGINE_OPTIONS,
  type EngineOptions,
  engineOptions,
  FLOWGRAPH_OPTIONS,
  type FlowgraphOptions,
  requireKnownOptions,
} from '../options.js';
import type { Setup } from '../run/setup.js';
import { withSetup } from '../run/with-setup.js';
import { type BreakEven, findBreakEven } from './break-even/break-even.js';
import { type Candidate, type Comparison, type ComparisonOptions, runComparison, worstOf } from './comparison.js';
import type { Mismatch } from './verdict.js';

export interface CompareOptions extends FlowgraphOptions, EngineOptions {
  /** The most error that still counts as equal: -100 dB by default. */
  readonly tolerance?: Numeric;
  /** Count and time each candidate against the number of channels wanted. */
  readonly breakEven?: boolean;
  /** Each candidate's outputs go to a folder of its own in this one, as SigMF. */
  readonly out?: string;
}

export interface CandidateResult {
  readonly name: string;
  readonly path: string;
  /** The names of its outputs. */
  readonly ports: readonly string[];
  /** Operations for each sample of its first input. */
  readonly opsPerInput: number;
  /** Of its input, measured alone. */
  readonly samplesPerSecond: number;
  /** In its worst channel. Null for the reference, and where no output could be compared. */
  readonly errorDb: number | null;
  readonly differences: readonly Mismatch[];
}

export interface ComparisonResult extends Pick<RunOutcome, 'status'> {
  readonly equivalent: boolean;
  /** Null if no output could be compared at all. */
  readonly worstErrorDb: number | null;
  readonly toleranceDb: number;
  /** In the order given, so the reference is the first. */
  readonly candidates: readonly CandidateResult[];
  /** The files that were written. */
  readonly outputs: readonly WrittenFile[];
  readonly warnings: readonly string[];
  readonly breakEven?: BreakEven;
}

/** @internal What it gives, such as a report, sees the plan, the chunks and then the outcome. */
export type ComparisonWatcher = (
  setup: Setup,
) => Promise<
  | { readonly watch: ComparisonOptions['watch']; write(comparison: Comparison, result: ComparisonResult): void }
  | undefined
>;

export const COMPARE_SETTINGS = {
  tolerance: decibels('The most error that still counts as equal.', { max: 0 }).default(-100),
  breakEven: flag('Count and time each candidate against the number of channels wanted.').default(false),
};

/** Runs flowgraphs on the same samples, sets each beside the first, and gives what each costs. */
export function compareFlowgraphs(
  flowgraphs: readonly FlowgraphSource[],
  options: CompareOptions = {},
): Promise<ComparisonResult> {
  return compareWatched(flowgraphs, options);
}

/** @internal */
export async function compareWatched(
  sources: readonly FlowgraphSource[],
  options: CompareOptions,
  watch?: ComparisonWatcher,
) {
  if (!Array.isArray(sources) || sources.length < 2) {
    throw new PhasebankError('expected a list of two or more flowgraphs to compare');
  }
  requireKnownOptions(options, [...FLOWGRAPH_OPTIONS, ...ENGINE_OPTIONS, 'tolerance', 'breakEven', 'out']);
  const { tolerance, breakEven, out } = options;
  const settings = readParams(COMPARE_SETTINGS, { tolerance, breakEven }, Scope.CODE);
  const toleranceDb = settings.tolerance;
  return withSetup(options, async (setup, signal) => {
    const flowgraphs = sources.map((source) => setup.load(source));
    const engine = { ...engineOptions(options), signal, host: setup.host };
    const watcher = await watch?.(setup);
    const comparison = await runComparison(setup, flowgraphs, { ...engine, toleranceDb, out, watch: watcher?.watch });
    const study = settings.breakEven && !signal.aborted ? await findBreakEven(comparison, engine) : undefined;
    const result: ComparisonResult = {
      status: signal.aborted ? 'interrupted' : comparison.outcome.status,
      equivalent: comparison.equivalent,
      worstErrorDb: comparison.worstErrorDb ?? null,
      toleranceDb,
      candidates: comparison.candidates.map(candidateResultOf),
      outputs: comparison.outcome.files,
      warnings: [...setup.warnings],
      breakEven: study,
    };
    if (result.status === 'complete') watcher?.write(comparison, result);
    return result;
  });
}

function candidateResultOf({ name, flowgraph, operations, speed, errorsDb, mismatches }: Candidate): CandidateResult {
  return {
    name,
    path: flowgraph.path,
    ports: flowgraph.outputs,
    opsPerInput: operations,
    samplesPerSecond: speed,
    errorDb: errorsDb.length > 0 ? worstOf(errorsDb) : null,
    differences: mismatches,
  };
}
