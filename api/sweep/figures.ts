// The results that every point has, whatever its flowgraph measures.
import type { Flowgraph } from '../../core/flowgraph/load.js';
import { costOf as costOfPart, partsOf } from '../../core/flowgraph/planned-results.js';
import { highest } from '../../core/measure/levels.js';
import type { Plan } from '../../core/plan/plan.js';
import type { RunOutcome } from '../../core/run/outcome.js';
import type { RunOptions } from '../../core/run/runner.js';
import { costOf } from '../compare/cost.js';
import { Bench } from '../compare/quality/bench.js';
import { channelsOf, inputOf, judge, type QualityMask } from '../compare/quality/judge.js';
import type { Setup } from '../run/setup.js';

/** They stand under this name, as a block's results do under its own. */
export const WHOLE = 'flowgraph';

type Results = RunOutcome['results'];

const result = (value: number, unit = '') => ({ value, unit });

/** Of the whole flowgraph, per sample of its input or else of its fastest stream; and of each flowgraph in it. */
export function plannedFigures({ blocks }: Plan, fed: boolean): Results {
  const own = blocks.filter(({ role, outputEdges }) => role === undefined && outputEdges.length > 0);
  const edges = own.flatMap(({ inputEdges, outputEdges }) => [...inputEdges, ...outputEdges]);
  if (edges.length === 0) return {};
  const input = fed ? edges.find(({ from }) => from.role === 'stimulus')?.spec : undefined;
  const rate = input?.rate.toNumber() ?? highest(edges.map(({ spec }) => spec.rate.toNumber()));
  const delay = highest(edges.map(({ spec }) => spec.delay.minus(input?.delay ?? 0).toNumber()));
  const nested = [...partsOf(blocks)].filter(([name, [first]]) => !fed && first.name !== name);
  const parts = nested.map(([name, members]) => {
    const cost = costOfPart(members);
    return [name, { operations: result(cost.operations), delay: result(cost.delay, 's') }];
  });
  const whole = { operations: result(costOf(own, rate).opsPerInput), delay: result(delay, 's') };
  return { ...Object.fromEntries(parts), [WHOLE]: whole };
}

/** As `compare` gives them for these band edges, with a check for each limit of the mask. */
export async function qualityFigures(setup: Setup, flowgraph: Flowgraph, mask: QualityMask, engine: RunOptions) {
  const bench = new Bench(flowgraph, inputOf(setup, [flowgraph], mask), engine, () => {});
  const { quality } = await judge(bench, channelsOf(bench), mask);
  const cost = costOf(bench.plan.blocks, bench.input.rate.toNumber());
  const figures = {
    operations: result(cost.opsPerInput),
    delay: result(quality.delay, 's'),
    ripple_db: result(quality.rippleDb, 'dB'),
    rejection_db: result(quality.rejectionDb, 'dB'),
    worst_frequency: result(quality.worstFrequency, 'Hz'),
    delay_variation: result(quality.delayVariation, 's'),
    multiplies: result(cost.multiplies),
    additions: result(cost.additions),
    words: result(cost.words),
    state_bytes: result(cost.stateBytes),
  };
  const limits = [
    { limit: 'ripple', test: 'ripple_db <=', value: quality.rippleDb },
    { limit: 'attenuation', test: 'rejection_db >=', value: quality.rejectionDb },
  ] as const;
  const checks = limits.flatMap(({ limit: name, test, value }) => {
    const limit = mask[name];
    const ok = !quality.misses.includes(name);
    return limit === undefined ? [] : [{ check: `${WHOLE}.${test} ${limit} dB`, value, limit, unit: 'dB', ok }];
  });
  return { figures, checks };
}

/** For each result that has a value for each channel, the channels' indices, by `block.result`. */
export function channelIndices({ blocks }: Plan, results: Results): Record<string, number[]> {
  const lists = blocks.flatMap(({ name, plan, inputEdges, outputEdges }) => {
    const indices = (inputEdges[0] ?? outputEdges[0])?.spec.channels.map(({ index }) => index) ?? [];
    return Object.entries(results[name] ?? {})
      .filter(
        ([key, { value }]) =>
          Array.isArray(value) && value.length === indices.length && (plan.byChannel?.includes(key) ?? true),
      )
      .map(([key]) => [`${name}.${key}`, indices]);
  });
  return Object.fromEntries(lists);
}
