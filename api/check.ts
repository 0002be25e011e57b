import { PhasebankError } from '../core/errors.js';
import type { Edge, Plan } from '../core/plan/plan.js';
import type { StreamType, Word } from '../core/stream/spec.js';
import { type Fault, faultsOf } from './faults.js';
import type { FlowgraphSource } from './flowgraph.js';
import { FLOWGRAPH_OPTIONS, type FlowgraphOptions, requireKnownOptions } from './options.js';
import { loadWithAllFaults, planExperiment } from './run/experiment.js';
import type { Setup } from './run/setup.js';
import { withSetup } from './run/with-setup.js';

/** The stream from one block to one of its readers. */
export interface PlannedEdge {
  /** `block`, or `block.port` if it has several outputs. */
  readonly from: string;
  readonly to: string;
  readonly type: StreamType;
  /** On a fixed-point stream, each value is fullScale·w/2^(bits − 1) for a whole number w. */
  readonly word?: Word;
  readonly rate: number;
  /** As a fraction, such as "1000000/3". */
  readonly exactRate: string;
  /** Seconds. */
  readonly delay: number;
  readonly channels: readonly { readonly index: number; readonly centerFrequency: number }[];
}

export interface CheckResult {
  /** Whether there are no faults. */
  readonly ok: boolean;
  readonly faults: readonly Fault[];
  /** False if there are faults, or if nothing tells the rate of its input. The rest is then empty. */
  readonly planned: boolean;
  readonly edges: readonly PlannedEdge[];
  /** Chains of blocks that run as one kernel. */
  readonly fused: readonly (readonly string[])[];
  /** What blocks chose for themselves, by name. */
  readonly notes: Readonly<Record<string, string>>;
  readonly warnings: readonly string[];
}

const UNPLANNED = { planned: false, edges: [], fused: [], notes: {} };

/** Gives a flowgraph's plan, or all of its faults. No sample moves and no file is written. */
export async function checkFlowgraph(flowgraph: FlowgraphSource, options: FlowgraphOptions = {}): Promise<CheckResult> {
  requireKnownOptions(options, FLOWGRAPH_OPTIONS);
  return withSetup(options, (setup) => {
    try {
      const plan = planOf(setup, flowgraph);
      return { ok: true, faults: [], ...(plan ? describePlan(plan) : UNPLANNED), warnings: [...setup.warnings] };
    } catch (error) {
      if (!(error instanceof PhasebankError)) throw error;
      return { ok: false, faults: faultsOf(error), ...UNPLANNED, warnings: [...setup.warnings] };
    }
  });
}

function planOf(setup: Setup, source: FlowgraphSource): Plan | undefined {
  const flowgraph = loadWithAllFaults(setup, source);
  if (setup.canFeed(flowgraph)) return planExperiment(setup, flowgraph).plan;
  setup.requireKnownVariables();
  return undefined;
}

function describePlan({ blocks, steps, notes }: Plan) {
  return {
    planned: true,
    edges: blocks.flatMap(({ outputEdges }) => outputEdges).flatMap(describeEdge),
    fused: steps.filter((step) => step.blocks.length > 1).map((step) => step.blocks.map(({ name }) => name)),
    notes: Object.fromEntries(notes),
  };
}

function describeEdge({ from, port, spec, readers }: Edge): PlannedEdge[] {
  const channels = spec.channels.map(({ index, frequency }) => ({ index, centerFrequency: frequency.toNumber() }));
  return readers.map(({ name }) => ({
    from: from.outputEdges.length > 1 ? `${from.name}.${port}` : from.name,
    to: name,
    type: spec.type,
    ...(spec.word && { word: spec.word }),
    rate: spec.rate.toNumber(),
    exactRate: spec.rate.toString(),
    delay: spec.delay.toNumber(),
    channels,
  }));
}
