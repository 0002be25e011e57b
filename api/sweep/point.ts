// One point of a sweep: running it, and what is kept of it.

import type { Catalogue } from '../../core/block/catalogue.js';
import { messageOf, PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import { operationsPerSecond } from '../../core/plan/plan.js';
import type { RunOptions } from '../../core/run/runner.js';
import manifest from '../../package.json' with { type: 'json' };
import type { QualityMask } from '../compare/quality/judge.js';
import { planExperiment, runExperiment } from '../run/experiment.js';
import { findingsJson } from '../run/findings-json.js';
import type { RecordingOptions } from '../run/recording.js';
import { Setup } from '../run/setup.js';
import { channelIndices, plannedFigures, qualityFigures, WHOLE } from './figures.js';
import type { Settings } from './grid.js';
import { FileLedger, type Reads } from './reads.js';
import { withoutSinks } from './sinks.js';

/** What all points share. It is plain data, to be sent to a worker. */
export interface Study extends RecordingOptions {
  readonly flowgraph: string;
  readonly set: Settings;
  readonly input?: readonly string[];
  readonly blocks?: string[];
  readonly engine: Pick<RunOptions, 'backend' | 'chunk'>;
  /** Band edges by which to judge each point. */
  readonly mask?: QualityMask;
  /** The file sinks that are to write nothing. */
  readonly muted: readonly string[];
}

type Findings = ReturnType<typeof findingsJson>;

/** It holds no timings, and so is the same wherever and whenever the point runs. */
export interface Point extends Pick<Findings, 'ok' | 'results' | 'problems' | 'expectations' | 'warnings' | 'outputs'> {
  readonly settings: Settings;
  /** Why it did not run to its end. */
  readonly error?: { readonly message: string; readonly hint?: string };
  /** By `block.result`. */
  readonly units: Readonly<Record<string, string>>;
  /** By `block.result`, the index of the channel behind each value of a list. */
  readonly channels?: Readonly<Record<string, readonly number[]>>;
  /** By block. */
  readonly seeds?: Readonly<Record<string, number>>;
  /** Counted, for each second of signal. */
  readonly operations?: number;
  readonly reads: Reads;
  readonly release: string;
}

export function failedPoint(settings: Settings, cause: unknown): Point {
  const error = { message: messageOf(cause), hint: cause instanceof PhasebankError ? cause.hint : undefined };
  const nothing = { results: {}, units: {}, problems: [], expectations: [], warnings: [], outputs: [], reads: {} };
  return { settings, ok: false, error, ...nothing, release: manifest.version };
}

/** Warnings are kept with the point, and not shown as they come. */
export const setupAt = (host: Host, study: Study, catalogue: Catalogue, settings: Settings): Setup =>
  new Setup({ ...study, host, catalogue, set: { ...study.set, ...settings }, warn: () => {} });

/** Undefined if it was interrupted. */
export async function runPoint(
  host: Host,
  study: Study,
  catalogue: Catalogue,
  settings: Settings,
  signal: AbortSignal,
): Promise<Point | undefined> {
  try {
    const ledger = new FileLedger(host, study.flowgraph);
    const setup = setupAt(ledger.watching, study, catalogue, settings);
    const flowgraph = setup.load(study.flowgraph);
    const muted = withoutSinks(flowgraph, setup.feed(flowgraph), study.muted);
    const experiment = planExperiment(setup, muted.flowgraph, { feed: muted.feed });
    for (const path of experiment.plan.blocks.flatMap(({ plan }) => plan.reads ?? [])) ledger.note(path);
    const engine = { ...study.engine, threads: 1, signal };
    const run = await runExperiment(experiment, engine);
    if (run.status === 'interrupted') return undefined;
    const quality = study.mask && (await qualityFigures(setup, flowgraph, study.mask, { ...engine, host }));
    const planned = {
      ...plannedFigures(experiment.plan, flowgraph.inputs.length > 0),
      ...(quality && { [WHOLE]: quality.figures }),
    };
    const merged = Object.entries(planned).map(([name, figures]) => [name, { ...figures, ...run.results[name] }]);
    // A narrow table shows the first results, so those that were asked for lead.
    const leading = quality && { [WHOLE]: quality.figures };
    const findings: typeof run = { ...run, results: { ...leading, ...run.results, ...Object.fromEntries(merged) } };
    const { results, problems, warnings, outputs, ...checked } = findingsJson(findings);
    const expectations = [...checked.expectations, ...(quality?.checks ?? [])];
    const ok = checked.ok && expectations.every((one) => one.ok);
    const channels = channelIndices(experiment.plan, run.results);
    const units = Object.entries(findings.results).flatMap(([block, named]) =>
      Object.entries(named).map(([name, { unit }]) => [`${block}.${name}`, unit]),
    );
    const measured = { results, units: Object.fromEntries(units), problems, expectations, warnings, outputs };
    const seeded = experiment.plan.blocks.filter(({ params }) => typeof params.seed === 'number');
    const seeds = Object.fromEntries(seeded.map(({ name, params }) => [name, Number(params.seed)]));
    const operations = operationsPerSecond(experiment.plan.blocks);
    return { settings, ok, ...measured, channels, seeds, operations, reads: ledger.reads, release: manifest.version };
  } catch (error) {
    return signal.aborted ? undefined : failedPoint(settings, error);
  }
}
