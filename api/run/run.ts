import { withWritten } from '../../core/run/conclusion.js';
import type { RunOptions } from '../../core/run/runner.js';
import type { FlowgraphSource } from '../flowgraph.js';
import {
  ENGINE_OPTIONS,
  type EngineOptions,
  engineOptions,
  FLOWGRAPH_OPTIONS,
  type FlowgraphOptions,
  requireKnownOptions,
} from '../options.js';
import { type Experiment, type Findings, loadWithAllFaults, planExperiment, runExperiment } from './experiment.js';
import { type PacketListener, PacketLog } from './packets.js';
import { type RunResult, runResultOf } from './result.js';
import type { Setup } from './setup.js';
import { withSetup } from './with-setup.js';

export interface RunFlowgraphOptions extends FlowgraphOptions, EngineOptions {
  /** The folder for the samples of the ports in `outputs:`, as SigMF, and for their packets, as JSON lines. */
  readonly out?: string;
  /** Called with each packet on those ports as it comes. */
  readonly onPacket?: PacketListener;
}

/** @internal Called between the plan and the run. What it gives, such as a report, sees the chunks and the findings. */
export type RunWatcher = (
  setup: Setup,
  experiment: Experiment,
) => Promise<{ readonly observe: RunOptions['observe']; write(findings: Findings): void } | undefined>;

/** Runs a flowgraph and judges it by its `expect:`. A missed expectation makes `ok` false, and a fault throws. */
export function runFlowgraph(flowgraph: FlowgraphSource, options: RunFlowgraphOptions = {}): Promise<RunResult> {
  return runWatched(flowgraph, options);
}

/** @internal */
export async function runWatched(flowgraph: FlowgraphSource, options: RunFlowgraphOptions, watch?: RunWatcher) {
  requireKnownOptions(options, [...FLOWGRAPH_OPTIONS, ...ENGINE_OPTIONS, 'out', 'onPacket']);
  return withSetup(options, async (setup, signal) => {
    const log = new PacketLog(setup.warn, options.onPacket);
    const experiment = planExperiment(setup, loadWithAllFaults(setup, flowgraph), {
      out: options.out,
      onPacket: log.add,
    });
    const watcher = await watch?.(setup, experiment);
    const lost: unknown[] = [];
    const findings = await runExperiment(experiment, {
      ...engineOptions(options),
      signal,
      host: setup.host,
      observe: watcher?.observe,
      onSourceLost: (error) => lost.push(error),
    });
    watcher?.write(findings);
    if (lost.length > 0) throw withWritten(lost[0], findings.files);
    return runResultOf({ ...findings, warnings: [...setup.warnings] }, log.packets);
  });
}
