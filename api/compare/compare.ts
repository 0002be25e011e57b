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
import type { Alignment } from './aligned.js';
import { type BreakEven, findBreakEven } from './break-even/break-even.js';
import { type Candidate, type Comparison, type ComparisonOptions, runComparison, worstOf } from './comparison.js';
import type { Cost } from './cost.js';
import { compareQuality, type Judged, type QualityComparison } from './quality/compare.js';
import { MASK_OPTIONS, MASK_SETTINGS, type QualityMask, readMask } from './quality/judge.js';
import type { Mismatch } from './verdict.js';

export interface CompareOptions extends FlowgraphOptions, EngineOptions {
  /** The most error that still counts as equal: -100 dB by default. */
  readonly tolerance?: Numeric;
  /** Take out the delay, gain and phase of each candidate first, and say what they were. */
  readonly align?: boolean;
  /** Count and time each candidate against the number of channels wanted. */
  readonly breakEven?: boolean;
  /** Each candidate's outputs go to a folder of its own in this one, as SigMF. */
  readonly out?: string;
}

/** With band edges, candidates are judged by their quality, and need not give the same samples. */
export interface QualityOptions extends FlowgraphOptions, EngineOptions {
  /** From each channel's centre. */
  readonly passband: Numeric;
  readonly stopband: Numeric;
  /** Limits in dB, which decide `ok`. */
  readonly ripple?: Numeric;
  readonly attenuation?: Numeric;
}

export interface CandidateResult extends Cost {
  readonly name: string;
  readonly path: string;
  /** The names of its outputs. */
  readonly ports: readonly string[];
  /** Of its first output, in seconds, as its plan states it. */
  readonly delay: number;
  /** Of its input, measured alone. */
  readonly samplesPerSecond: number;
  /** In its worst channel. Null for the reference, and where no output could be compared. */
  readonly errorDb: number | null;
  readonly differences: readonly Mismatch[];
  /** With `align`, what was taken out of each output. */
  readonly alignments?: readonly Alignment[];
}

export interface ComparisonResult extends Pick<RunOutcome, 'status' | 'backend'> {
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
  align: flag('Take out delay, gain and phase first.').default(false),
  breakEven: flag('Count and time each candidate against the number of channels wanted.').default(false),
};

/** Runs flowgraphs on the same samples, sets each beside the first, and gives what each costs. */
export function compareFlowgraphs(
  flowgraphs: readonly FlowgraphSource[],
  options: QualityOptions,
): Promise<QualityComparison>;
export function compareFlowgraphs(
  flowgraphs: readonly FlowgraphSource[],
  options?: CompareOptions,
): Promise<ComparisonResult>;
export function compareFlowgraphs(
  flowgraphs: readonly FlowgraphSource[],
  options: CompareOptions | QualityOptions = {},
) {
  return asksForQuality(options) ? judgeWatched(flowgraphs, options) : compareWatched(flowgraphs, options);
}

/** @internal */
export const asksForQuality = (options: object): options is QualityOptions =>
  Object.entries(options ?? {}).some(([name, value]) => name in MASK_SETTINGS && value !== undefined);

/** @internal `report` sees each candidate's response. */
export async function judgeWatched(
  sources: readonly FlowgraphSource[],
  options: QualityOptions,
  report?: (setup: Setup, result: QualityComparison, judged: readonly Judged[]) => Promise<void>,
): Promise<QualityComparison> {
  if (!Array.isArray(sources) || sources.length === 0)
    throw new PhasebankError('expected a list of flowgraphs to judge');
  requireKnownOptions(options, [...FLOWGRAPH_OPTIONS, ...ENGINE_OPTIONS, ...MASK_OPTIONS]);
  const mask = readMask(options) as QualityMask;
  return withSetup(options, async (setup, signal) => {
    const flowgraphs = sources.map((source) => setup.load(source));
    const engine = { ...engineOptions(options), signal, host: setup.host };
    const { result, judged } = await compareQuality(setup, flowgraphs, mask, engine);
    if (result.status === 'complete') await report?.(setup, result, judged);
    return result;
  });
}

/** @internal */
export async function compareWatched(
  sources: readonly FlowgraphSource[],
  options: CompareOptions & Partial<QualityOptions>,
  watch?: ComparisonWatcher,
) {
  if (!Array.isArray(sources) || sources.length < 2) {
    throw new PhasebankError('expected a list of two or more flowgraphs to compare');
  }
  requireKnownOptions(options, [
    ...FLOWGRAPH_OPTIONS,
    ...ENGINE_OPTIONS,
    'tolerance',
    'align',
    'breakEven',
    ...MASK_OPTIONS,
    'out',
  ]);
  const { tolerance, align, breakEven, out } = options;
  const settings = readParams(COMPARE_SETTINGS, { tolerance, align, breakEven }, Scope.CODE);
  const toleranceDb = settings.tolerance;
  return withSetup(options, async (setup, signal) => {
    const flowgraphs = sources.map((source) => setup.load(source));
    const engine = { ...engineOptions(options), signal, host: setup.host };
    const watcher = await watch?.(setup);
    const comparison = await runComparison(setup, flowgraphs, {
      ...engine,
      toleranceDb,
      out,
      align: settings.align,
      watch: watcher?.watch,
    });
    const study = settings.breakEven && !signal.aborted ? await findBreakEven(comparison, engine) : undefined;
    const result: ComparisonResult = {
      status: signal.aborted ? 'interrupted' : comparison.outcome.status,
      backend: comparison.outcome.backend,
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

function candidateResultOf(candidate: Candidate): CandidateResult {
  const { name, flowgraph, outputs, cost, speed, errorsDb, mismatches, alignments } = candidate;
  return {
    name,
    path: flowgraph.path,
    ports: flowgraph.outputs,
    ...cost,
    delay: outputs[0].spec.delay.toNumber(),
    samplesPerSecond: speed,
    errorDb: errorsDb.length > 0 ? worstOf(errorsDb) : null,
    differences: mismatches,
    ...(alignments.length > 0 && { alignments }),
  };
}
