// Runs candidates in one graph on the same samples, and sets each beside the first.
import type { Flowgraph } from '../../core/flowgraph/load.js';
import { FLOOR_DB } from '../../core/measure/levels.js';
import type { Edge, Plan, PlannedBlock } from '../../core/plan/plan.js';
import { excerptProbe } from '../../core/plan/probe.js';
import type { RunOutcome } from '../../core/run/outcome.js';
import { type RunOptions, runPlan } from '../../core/run/runner.js';
import { concatenate } from '../../core/rx/arrays.js';
import type { Chunk } from '../../core/stream/chunk.js';
import type { Setup } from '../run/setup.js';
import type { Alignment } from './aligned.js';
import { Arm, Pairing } from './arms.js';
import { type Cost, costOf } from './cost.js';
import { requireFinite, requireSamePorts, requireSignal } from './refusals.js';
import { measureSpeed, throughput } from './speed.js';
import type { Mismatch } from './verdict.js';

export interface Candidate {
  readonly name: string;
  readonly flowgraph: Flowgraph;
  readonly blocks: readonly PlannedBlock[];
  /** In the order of the reference's, where the names are the same. */
  readonly outputs: readonly Edge[];
  /** For each sample of its first input. */
  readonly operations: number;
  readonly cost: Cost;
  /** Input samples a second. Zero if it was not timed. */
  readonly speed: number;
  /** Against the first candidate, for each channel of each output that could be compared. */
  readonly errorsDb: readonly number[];
  readonly mismatches: readonly Mismatch[];
  readonly alignments: readonly Alignment[];
}

export interface Comparison {
  readonly equivalent: boolean;
  /** Undefined if no output could be compared at all. */
  readonly worstErrorDb?: number;
  readonly candidates: readonly Candidate[];
  /** The start of each input. */
  readonly inputs: readonly Chunk[];
  readonly plan: Plan;
  readonly outcome: RunOutcome;
}

export interface ComparisonOptions extends RunOptions {
  readonly toleranceDb: number;
  /** Each candidate's outputs go to a folder of its own in this one. */
  readonly out?: string;
  readonly timed?: boolean;
  readonly align?: boolean;
  /** @internal Sees the plan and each candidate's first output before the run, and may give an observer for it. */
  readonly watch?: (plan: Plan, outputs: readonly Edge[]) => RunOptions['observe'];
}

/** Samples of the input, over all its channels, that are kept for timing. */
const TIMING_SAMPLES = 262_144;

export const worstOf = (errorsDb: readonly number[]): number => errorsDb.reduce((a, b) => Math.max(a, b), FLOOR_DB);

/** @internal */
export async function runComparison(
  setup: Setup,
  flowgraphs: readonly Flowgraph[],
  { toleranceDb, out, timed = true, align, watch, ...options }: ComparisonOptions,
): Promise<Comparison> {
  requireSamePorts(flowgraphs);
  const feed = setup.feed(flowgraphs.find(({ defaultInput }) => defaultInput) ?? flowgraphs[0]);
  const names = namesOf(flowgraphs);
  const arms = flowgraphs.map((flowgraph, i) => new Arm(setup, flowgraph, names[i], feed, out));
  const armNodes = arms.flatMap(({ nodes }) => nodes);

  // Which outputs can be joined is known only from a first plan.
  const draft = setup.plan(armNodes, () => {});
  requireFinite(draft, arms);
  const pairings = arms.map((arm, i) =>
    i === 0
      ? []
      : arm.portsLike(arms[0]).map((port, k) => new Pairing(arms[0], arms[0].ports[k], arm, port, draft, align)),
  );
  const excerpts = Object.values(feed.inputs).map((input) => excerptProbe('excerpt', input, TIMING_SAMPLES));
  const probes = [...pairings.flat().flatMap(({ nodes }) => nodes), ...excerpts.map(({ node }) => node)];
  const plan = setup.plan([...armNodes, ...probes]);
  const outputs = arms.map((arm) => arm.portsLike(arms[0]).map((port) => plan.edgeAt(arm.output(port))));
  const observe = watch?.(
    plan,
    outputs.map(([first]) => first),
  );
  const outcome = await runPlan(plan, { observe, ...options });

  const complete = outcome.status === 'complete';
  if (complete) requireSignal(arms, pairings.flat(), setup);
  const inputs = excerpts.flatMap(({ chunks }) => (chunks.length > 0 ? [concatenate(chunks[0].spec, chunks)] : []));
  const { backend, chunk, host, signal, threads = 1 } = options;
  const candidates: Candidate[] = [];
  for (const [i, arm] of arms.entries()) {
    const blocks = arm.blocksIn(plan);
    const [input] = Object.values(feed.inputs);
    const { rate } = (input ? plan.edgeAt(input) : blocks[0].outputEdges[0]).spec;
    const alone = timed && complete && inputs.length > 0 && inputs.length === excerpts.length;
    const cost = costOf(blocks, rate.toNumber());
    candidates.push({
      name: arm.name,
      flowgraph: arm.flowgraph,
      blocks,
      outputs: outputs[i],
      operations: cost.opsPerInput,
      cost,
      speed: alone
        ? await measureSpeed(arm.flowgraph, inputs, { backend, chunk, host, signal, threads })
        : throughput(plan, outcome, arm.prefix),
      errorsDb: pairings[i].flatMap(({ difference, aligned }) => (aligned ?? difference)?.errorsDb() ?? []),
      alignments: pairings[i].flatMap(({ aligned }) => aligned?.alignment() ?? []),
      mismatches: pairings[i].flatMap((pairing) => pairing.mismatches(plan, toleranceDb)),
    });
  }
  const errors = candidates.flatMap(({ errorsDb }) => errorsDb);
  const equivalent = complete && candidates.every(({ mismatches }) => mismatches.length === 0);
  return {
    equivalent,
    worstErrorDb: errors.length > 0 ? worstOf(errors) : undefined,
    candidates,
    inputs,
    plan,
    outcome,
  };
}

/** File names without their extension, numbered where two are alike. */
export function namesOf(flowgraphs: readonly Flowgraph[]): string[] {
  const names = flowgraphs.map(({ path }) => path.replace(/^.*[\\/]|\.(ya?ml|grc)$/gi, '').replace(/^<(\w+)>$/, '$1'));
  return names.map((name, i) => (names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} (${i + 1})`));
}
