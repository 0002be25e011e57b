// Which streams count their samples alike, and from where.
import type { BlockPlan } from '../block/declaration.js';
import { PhasebankError } from '../errors.js';
import { carriesPackets } from '../stream/packets.js';
import { Rational } from '../stream/rational.js';
import type { StreamSpec } from '../stream/spec.js';
import type { Edge, PlannedBlock } from './plan.js';

const mostDropped = (edges: readonly Edge[]) =>
  edges.reduce((most, { spec }) => (spec.dropped.compare(most) > 0 ? spec.dropped : most), Rational.ZERO);

/** Samples to skip on each input, so that all start at the same instant. */
export function skipsToAlign(inputs: readonly Edge[]): number[] {
  const most = mostDropped(inputs);
  return inputs.map(({ spec }) => most.minus(spec.dropped).times(spec.rate).round());
}

export function requireOneClock({ inputEdges, plan, declaration, warn }: PlannedBlock): void {
  const [first] = inputEdges;
  const odd = inputEdges.find(({ spec }) => spec.clock !== first.spec.clock);
  if (!odd || plan.alignsInputs) return;
  const [a, b] = [first, odd].map(({ from, spec: { clock } }) =>
    clock === from.name
      ? `"${clock}" starts its own`
      : `"${from.name}" is on that of ${clock === undefined ? 'the sources' : `"${clock}"`}`,
  );
  const message = `its inputs are on different clocks: ${a}, and ${b}`;
  // A user's block may be older than `alignsInputs`, and must keep working.
  if (declaration.copiesInput && plan.alignsInputs === undefined) warn(message);
  else throw new PhasebankError(message, { hint: 'Join the streams before the block that starts a new clock.' });
}

/** An output's spec, with the clock and the start that follow from the block's inputs and its plan. */
export function clocked(spec: StreamSpec, { name, plan, inputEdges }: PlannedBlock): StreamSpec {
  if (inputEdges.length === 0) return spec;
  if (carriesPackets(spec)) {
    return spec.with({ clock: undefined, dropped: Rational.ZERO, delay: Rational.ZERO, start: Rational.ZERO });
  }
  if (plan.restarts) return spec.with({ clock: undefined, dropped: Rational.ZERO, start: Rational.ZERO });
  const input = inputEdges[0].spec;
  const clock = plan.newClock ? name : input.clock;
  const dropped = mostDropped(inputEdges).plus(Rational.of(dropsOf(plan), input.rate));
  if (clock === spec.clock && dropped.equals(spec.dropped)) return spec;
  return spec.with({ clock, dropped, start: spec.start.plus(dropped).minus(input.dropped) });
}

function dropsOf({ drops = 0 }: BlockPlan): number {
  if (Number.isSafeInteger(drops) && drops >= 0) return drops;
  throw new PhasebankError(`its plan's "drops" must be a count of samples, not ${drops}`);
}
