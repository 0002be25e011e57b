// Runs candidates in one graph on the same samples, and sets each beside the first.
import { basename, join } from 'node:path';
import { PhasebankError } from '../core/errors.js';
import type { Flowgraph } from '../core/flowgraph/load.js';
import { concatenate } from '../core/graph/arrays.js';
import type { Endpoint, Node } from '../core/graph/node.js';
import type { RunOutcome } from '../core/graph/outcome.js';
import { type Edge, operationsPerSecond, type Plan, type PlannedBlock } from '../core/graph/plan.js';
import { excerptProbe, probe } from '../core/graph/probe.js';
import { type RunOptions, runPlan } from '../core/graph/runner.js';
import { Difference, FLOOR_DB } from '../core/measure/difference.js';
import type { Chunk } from '../core/stream/chunk.js';
import { listOf } from '../core/values/words.js';
import { type Assembly, assemble } from './assemble.js';
import type { Feed, Setup } from './setup.js';
import { measureSpeed, throughput } from './speed.js';
import { incomparable, type Mismatch, mismatchesOf, type Side } from './verdict.js';

export interface Candidate {
  readonly name: string;
  readonly flowgraph: Flowgraph;
  readonly blocks: readonly PlannedBlock[];
  /** In the order of the reference's, where the names are the same. */
  readonly outputs: readonly Edge[];
  /** For each sample of its first input. */
  readonly operations: number;
  /** Input samples a second. Zero if it was not timed. */
  readonly speed: number;
  /** Against the first candidate, for each channel of each output that could be compared. */
  readonly errorsDb: readonly number[];
  readonly mismatches: readonly Mismatch[];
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
  /** Sees the plan and each candidate's first output before the run, and may give an observer for it. */
  readonly watch?: (plan: Plan, outputs: readonly Edge[]) => RunOptions['observe'];
}

/** Samples of the input, over all its channels, that are kept for timing. */
const TIMING_SAMPLES = 262_144;

export const worstOf = (errorsDb: readonly number[]): number => errorsDb.reduce((a, b) => Math.max(a, b), FLOOR_DB);

export async function compareFlowgraphs(
  setup: Setup,
  flowgraphs: readonly Flowgraph[],
  { toleranceDb, out, timed = true, watch, ...options }: ComparisonOptions,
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
    i === 0 ? [] : arm.portsLike(arms[0]).map((port, k) => new Pairing(arms[0], arms[0].ports[k], arm, port, draft)),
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
  const { backend, chunk, signal, threads = 1 } = options;
  const candidates: Candidate[] = [];
  for (const [i, arm] of arms.entries()) {
    const blocks = arm.blocksIn(plan);
    const [input] = Object.values(feed.inputs);
    const { rate } = (input ? plan.edgeAt(input) : blocks[0].outputEdges[0]).spec;
    const alone = timed && complete && inputs.length > 0 && inputs.length === excerpts.length;
    candidates.push({
      name: arm.name,
      flowgraph: arm.flowgraph,
      blocks,
      outputs: outputs[i],
      operations: operationsPerSecond(blocks) / rate.toNumber(),
      speed: alone
        ? await measureSpeed(arm.flowgraph, inputs, { backend, chunk, signal, threads })
        : throughput(plan, outcome, arm.prefix),
      errorsDb: pairings[i].flatMap(({ difference }) => difference?.errorsDb() ?? []),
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

/** One candidate inside the common graph. */
class Arm {
  readonly prefix: string;
  readonly nodes: readonly Node[];
  readonly samples = new Map<string, number>();
  private readonly assembly: Assembly;

  constructor(
    setup: Setup,
    readonly flowgraph: Flowgraph,
    readonly name: string,
    feed: Feed,
    out?: string,
  ) {
    this.prefix = `${name}: `;
    const inputs = flowgraph.inputs.map((port, i) => [port, feed.inputs[port] ?? Object.values(feed.inputs)[i]]);
    this.assembly = assemble(setup, flowgraph, {
      prefix: this.prefix,
      feed: { nodes: feed.nodes, inputs: Object.fromEntries(inputs) },
      out: out === undefined ? undefined : join(out, name.replace(/[^\w-]+/g, '_')),
    });
    const counters = this.ports.map((port) =>
      probe('count', [this.output(port)], () => ({
        process: ({ start, length }) => void this.samples.set(port, start + length),
      })),
    );
    this.nodes = [...this.assembly.nodes, ...counters];
  }

  get ports(): string[] {
    return this.flowgraph.outputs;
  }

  /** Its outputs, each in the place of the reference's that has its name, or else as they are. */
  portsLike({ ports }: Arm): string[] {
    return this.ports.every((name) => ports.includes(name)) ? ports : this.ports;
  }

  output(port: string): Endpoint {
    return this.assembly.outputs[port];
  }

  blocksIn(plan: Plan): PlannedBlock[] {
    return plan.blocks.filter(({ name }) => name.startsWith(this.prefix));
  }

  side(port: string, plan: Plan): Side {
    const filters = this.blocksIn(plan).flatMap((block) => block.plan.filter ?? []);
    return { spec: plan.edgeAt(this.output(port)).spec, samples: this.samples.get(port) ?? 0, filters };
  }
}

/** One output of a candidate, beside the reference's output of that name or else in that place. */
class Pairing {
  readonly nodes: Node[] = [];
  readonly difference?: Difference;
  private readonly obstacle?: string;

  constructor(
    private readonly reference: Arm,
    private readonly referencePort: string,
    private readonly arm: Arm,
    private readonly port: string,
    draft: Plan,
  ) {
    const feeds = [reference.output(this.referencePort), arm.output(port)];
    const [a, b] = feeds.map((feed) => draft.edgeAt(feed).spec);
    this.obstacle = incomparable(a, b);
    if (this.obstacle) return;
    const difference = new Difference({ ...a.shape, channels: Math.min(a.channels.length, b.channels.length) });
    this.difference = difference;
    this.nodes.push(probe('difference', feeds, () => ({ process: (x, y) => difference.add(x, y) })));
  }

  mismatches(plan: Plan, toleranceDb: number): Mismatch[] {
    const { port, difference, obstacle = '' } = this;
    if (!difference) return [{ output: port, finding: obstacle }];
    const [a, b] = [this.reference.side(this.referencePort, plan), this.arm.side(port, plan)];
    return mismatchesOf(port, a, b, difference, toleranceDb);
  }
}

/** File names without their extension, numbered where two are alike. */
function namesOf(flowgraphs: readonly Flowgraph[]): string[] {
  const names = flowgraphs.map(({ path }) => basename(path).replace(/\.ya?ml$/i, ''));
  return names.map((name, i) => (names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} (${i + 1})`));
}

function requireSamePorts([first, ...others]: readonly Flowgraph[]): void {
  for (const flowgraph of [first, ...others]) {
    if (flowgraph.outputs.length === 0) {
      throw new PhasebankError(`${flowgraph.path} has no outputs to compare`, {
        hint: 'Add "outputs: [out]" to it, and end a connection with "-> out".',
      });
    }
    for (const side of ['inputs', 'outputs'] as const) {
      if (flowgraph[side].length === first[side].length) continue;
      const [a, b] = [first, flowgraph].map((each) => `${each.path} has ${listOf(each[side]) || 'none'}`);
      throw new PhasebankError(`candidates must have equally many ${side}, but ${a} and ${b}`);
    }
  }
}

function requireFinite(plan: Plan, arms: readonly Arm[]): void {
  const endless = arms.find((arm) => arm.ports.some((port) => plan.edgeAt(arm.output(port)).spec.endless));
  if (!endless) return;
  throw new PhasebankError(`the output of ${endless.flowgraph.path} never ends, so it cannot be compared`, {
    hint: 'Give the source a length, or put a "head" after it.',
  });
}

/** Agreement on nothing proves nothing. */
function requireSignal(arms: readonly Arm[], pairings: readonly Pairing[], { options }: Setup): void {
  if (arms.every(({ samples }) => [...samples.values()].every((count) => count === 0))) {
    throw new PhasebankError('no candidate gave a sample, so there is nothing to compare', {
      hint: 'Try a longer input.',
    });
  }
  if (pairings.some(({ difference }) => difference?.isSilent))
    options.warn('the outputs that were compared are silent');
}
