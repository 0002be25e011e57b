// The user wrote no flowgraph, so what is said to them names no block.
import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import type { Node } from '../../core/plan/node.js';
import { type Plan, planGraph } from '../../core/plan/plan.js';
import type { RunOutcome } from '../../core/run/outcome.js';
import { type RunOptions, runPlan } from '../../core/run/runner.js';

export function unnamed<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    return rethrowUnnamed(error);
  }
}

export const planUnnamed = (host: Host, nodes: readonly Node[], warn: (message: string) => void): Plan =>
  unnamed(() => planGraph(nodes, { host, warn, unnamed: true }));

export const runUnnamed = (plan: Plan, options: RunOptions): Promise<RunOutcome> =>
  runPlan(plan, options).catch(rethrowUnnamed);

function rethrowUnnamed(error: unknown): never {
  if (error instanceof PhasebankError) {
    for (const fault of error.faults)
      Object.assign(fault, { message: fault.reason, block: undefined, location: undefined });
  }
  throw error;
}
