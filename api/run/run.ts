import { LiveRun } from '../../core/live/live-run.js';
import { Timeline } from '../../core/live/timeline.js';
import { fuse } from '../../core/plan/fusion.js';
import type { Edge } from '../../core/plan/plan.js';
import { withWritten } from '../../core/run/conclusion.js';
import type { RunOptions } from '../../core/run/runner.js';
import type { Format } from '../../formats/table.js';
import type { FlowgraphSource } from '../flowgraph.js';
import {
  ENGINE_OPTIONS,
  type EngineOptions,
  engineOptions,
  FLOWGRAPH_OPTIONS,
  type FlowgraphOptions,
  requireKnownOptions,
} from '../options.js';
import { logged, readChanges, type VariableChange } from './changes.js';
import { type Experiment, type Findings, loadWithAllFaults, planExperiment, runExperiment } from './experiment.js';
import { handleOf, type RunHandle, refusalOf } from './handle.js';
import { type PacketListener, PacketLog } from './packets.js';
import { type RunResult, runResultOf } from './result.js';
import type { Setup } from './setup.js';
import { withSetup } from './with-setup.js';

export interface RunFlowgraphOptions extends FlowgraphOptions, EngineOptions {
  /** The folder for the samples of the ports in `outputs:`, as SigMF, and for their packets, as JSON lines. */
  readonly out?: string;
  /** How those samples are stored, if not as SigMF. */
  readonly outFormat?: Format;
  /** Live changes at stated times, as objects or as "0.5 s: station=101.1M". A run's own `changes` repeat it. */
  readonly changes?: readonly (VariableChange | string)[];
  /** Called with each packet on those ports as it comes. */
  readonly onPacket?: PacketListener;
}

/** @internal Called between the plan and the run. What it gives, such as a report, sees the chunks and the findings. */
export type RunWatcher = (
  setup: Setup,
  experiment: Experiment,
  live: LiveRun,
) => Promise<{ readonly observe: RunOptions['observe']; write(findings: Findings): void } | undefined>;

/** Runs a flowgraph and judges it by its `expect:`. A missed expectation makes `ok` false, and a fault throws. */
export function runFlowgraph(flowgraph: FlowgraphSource, options: RunFlowgraphOptions = {}): Promise<RunResult> {
  return startFlowgraph(flowgraph, options).done;
}

/** Starts a flowgraph, and gives a handle to change, watch and stop it. A fault rejects the handle's `done`. */
export function startFlowgraph(flowgraph: FlowgraphSource, options: RunFlowgraphOptions = {}): RunHandle {
  return startWatched(flowgraph, options);
}

/** @internal `tapped` gives the edges to keep out of fused chains. */
export function startWatched(
  flowgraph: FlowgraphSource,
  options: RunFlowgraphOptions,
  watch?: RunWatcher,
  tapped?: (experiment: Experiment) => Edge[],
): RunHandle {
  return handleOf(async (planned, stopped) => {
    requireKnownOptions(options, [...FLOWGRAPH_OPTIONS, ...ENGINE_OPTIONS, 'out', 'outFormat', 'onPacket', 'changes']);
    const interrupt = options.signal ? AbortSignal.any([options.signal, stopped]) : stopped;
    return withSetup({ ...options, signal: interrupt }, async (setup, signal) => {
      const log = new PacketLog(setup.warn, options.onPacket);
      let experiment = planExperiment(setup, loadWithAllFaults(setup, flowgraph), {
        out: options.out,
        outFormat: options.outFormat,
        onPacket: log.add,
      });
      const { plan } = experiment;
      if (tapped) experiment = { ...experiment, plan: { ...plan, steps: fuse(plan.blocks, tapped(experiment)) } };
      const live = liveRunOf(setup, experiment, options.changes);
      try {
        await planned(live, setup.warn);
        const watcher = await watch?.(setup, experiment, live);
        const engine = { ...engineOptions(options), signal, host: setup.host, observe: watcher?.observe, live };
        const lost: unknown[] = [];
        const findings = await runExperiment(experiment, { ...engine, onSourceLost: (error) => lost.push(error) });
        watcher?.write(findings);
        if (lost.length > 0) throw withWritten(lost[0], findings.files);
        live.end();
        const changes = live.timeline.entries.map(logged);
        return { ...runResultOf({ ...findings, warnings: [...setup.warnings] }, log.packets), changes };
      } catch (error) {
        live.end(error);
        throw error;
      }
    });
  });
}

/** A change that a block refuses is left out with a warning, as it would be in mid-run. */
function liveRunOf(setup: Setup, { plan, nodes }: Experiment, changes: unknown): LiveRun {
  const scopes = setup.loaded.flatMap(({ scope }) => scope ?? []);
  const live = new LiveRun(new Timeline(plan, nodes, scopes, setup.warn));
  for (const { time, ...setting } of readChanges(changes)) {
    live.timeline.requireKnown(setting.variable);
    try {
      live.set(setting, time);
    } catch (error) {
      setup.warn(refusalOf(setting.variable, error));
    }
  }
  return live;
}
