import { Faults } from '../core/errors.js';
import { expectationsOf } from '../core/flowgraph/expectation.js';
import { FaultLog } from '../core/plan/fault-log.js';
import type { Edge, Plan } from '../core/plan/plan.js';
import type { StreamType, Word } from '../core/stream/spec.js';
import { type Fault, faultsOf } from './faults.js';
import type { FlowgraphSource } from './flowgraph.js';
import { FLOWGRAPH_OPTIONS, type FlowgraphOptions, requireKnownOptions } from './options.js';
import { type Assembly, assemble } from './run/assemble.js';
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

/** What a block or input of the file gives, whether or not anything reads it. */
export interface PlannedStream extends Omit<PlannedEdge, 'to'> {
  /** As a chain names it. `from` differs for an input, a nested flowgraph and a block that is made of others. */
  readonly name: string;
}

export interface CheckResult {
  /** Whether there are no faults. */
  readonly ok: boolean;
  readonly faults: readonly Fault[];
  /** False if there are faults, or if nothing tells the rate of its input. */
  readonly planned: boolean;
  /** With faults, these two have what lies upstream of them. */
  readonly edges: readonly PlannedEdge[];
  readonly streams: readonly PlannedStream[];
  /** Chains of blocks that run as one kernel. */
  readonly fused: readonly (readonly string[])[];
  /** What blocks chose for themselves, by name. */
  readonly notes: Readonly<Record<string, string>>;
  readonly warnings: readonly string[];
}

const UNPLANNED = { edges: [], streams: [], fused: [], notes: {} };

/** Gives a flowgraph's faults, and as much of its plan as they leave. No sample moves and no file is written. */
export async function checkFlowgraph(flowgraph: FlowgraphSource, options: FlowgraphOptions = {}): Promise<CheckResult> {
  requireKnownOptions(options, FLOWGRAPH_OPTIONS);
  return withSetup(options, (setup) => {
    const log = new FaultLog();
    const plan = log.attempt(() => planOf(setup, flowgraph, log));
    const faults = log.faults.flatMap(faultsOf);
    const ok = faults.length === 0;
    return { ok, faults, planned: ok && plan !== undefined, ...(plan ?? UNPLANNED), warnings: [...setup.warnings] };
  });
}

function planOf(setup: Setup, source: FlowgraphSource, log: FaultLog) {
  const { flowgraph, faults } = setup.draft(source);
  for (const fault of faults) log.add(fault);
  if (!flowgraph || log.closed || !setup.canFeed(flowgraph)) {
    if (faults.length === 0) setup.requireKnownVariables();
    return undefined;
  }
  const assembly = assemble(setup, flowgraph);
  // What a block warns of may come only from the faults around it.
  const plan = setup.planPartly(assembly.nodes, faults.length > 0 ? () => {} : setup.warn);
  for (const fault of plan.faults) log.add(fault);
  if (log.faults.length === 0) log.attempt(() => expectationsOf(assembly.checks, plan));
  return describePlan(plan, assembly);
}

function describePlan({ blocks, steps, notes, edgeAt }: Plan, { streams = new Map() }: Assembly) {
  const edges = blocks.flatMap(({ outputEdges }) => outputEdges);
  return {
    edges: edges.flatMap((edge) => {
      const { from, ...stream } = describeStream(edge);
      return edge.readers.map(({ name }) => ({ from, to: name, ...stream }));
    }),
    streams: [...streams].flatMap(([name, endpoint]) => {
      const edge = new Faults().attempt(() => edgeAt(endpoint));
      return edge ? [{ name, ...describeStream(edge) }] : [];
    }),
    fused: steps.filter((step) => step.blocks.length > 1).map((step) => step.blocks.map(({ name }) => name)),
    notes: Object.fromEntries(notes),
  };
}

function describeStream({ from, port, spec }: Edge): Omit<PlannedEdge, 'to'> {
  return {
    from: from.outputEdges.length > 1 ? `${from.name}.${port}` : from.name,
    type: spec.type,
    ...(spec.word && { word: spec.word }),
    rate: spec.rate.toNumber(),
    exactRate: spec.rate.toString(),
    delay: spec.delay.toNumber(),
    channels: spec.channels.map(({ index, frequency }) => ({ index, centerFrequency: frequency.toNumber() })),
  };
}
