// Running a flowgraph and judging it by its `expect:`.
import { type Expectation, expectationsOf, type Verdict } from '../../core/flowgraph/expectation.js';
import type { Flowgraph } from '../../core/flowgraph/load.js';
import { FaultLog, throwFaults } from '../../core/plan/fault-log.js';
import type { Endpoint, Node } from '../../core/plan/node.js';
import type { Plan } from '../../core/plan/plan.js';
import type { RunOutcome } from '../../core/run/outcome.js';
import { type RunOptions, runPlan } from '../../core/run/runner.js';
import type { FlowgraphSource } from '../flowgraph.js';
import { type AssemblyOptions, assemble } from './assemble.js';
import type { Setup } from './setup.js';

/** A flowgraph that is ready to run, with every fault in its blocks and checks ruled out. */
export interface Experiment {
  readonly flowgraph: Flowgraph;
  readonly nodes: readonly Node[];
  readonly plan: Plan;
  /** What feeds each of the flowgraph's inputs. */
  readonly inputs: Readonly<Record<string, Endpoint>>;
  readonly expectations: readonly Expectation[];
  /** What its blocks have warned of so far. */
  readonly warnings: ReadonlySet<string>;
}

export interface Findings extends RunOutcome {
  readonly verdicts: readonly Verdict[];
  readonly warnings: readonly string[];
  /** Whether it ran to its end and met every check. */
  readonly ok: boolean;
}

/** As `setup.load`, but a faulty flowgraph is planned as far as it goes, so that the error has the plan's faults too. */
export function loadWithAllFaults(setup: Setup, source: FlowgraphSource): Flowgraph {
  const { flowgraph, faults } = setup.draft(source);
  if (flowgraph && faults.length === 0) return flowgraph;
  const log = new FaultLog();
  for (const fault of faults) log.add(fault);
  if (flowgraph && setup.canFeed(flowgraph)) log.attempt(() => setup.plan(assemble(setup, flowgraph).nodes, () => {}));
  throwFaults(log.faults);
  return flowgraph as Flowgraph;
}

export function planExperiment(setup: Setup, flowgraph: Flowgraph, options: AssemblyOptions = {}): Experiment {
  const warnings = new Set<string>();
  const { nodes, checks, feed } = assemble(setup, flowgraph, options);
  const plan = setup.plan(nodes, (message) => {
    warnings.add(message);
    setup.warn(message);
  });
  return { flowgraph, nodes, plan, inputs: feed.inputs, warnings, expectations: expectationsOf(checks, plan) };
}

export async function runExperiment(experiment: Experiment, options: RunOptions = {}): Promise<Findings> {
  const { plan, expectations, warnings } = experiment;
  const outcome = await runPlan(plan, options);
  const verdicts = expectations.map((expectation) => expectation.judge(outcome));
  const results = new Map(Object.entries(outcome.results));
  for (const [block, name, result] of expectations.flatMap(({ known }) => known)) {
    results.set(block, { ...results.get(block), [name]: result });
  }
  const ok = outcome.status === 'complete' && verdicts.every((verdict) => verdict.ok);
  return { ...outcome, results: Object.fromEntries(results), verdicts, warnings: [...warnings], ok };
}
