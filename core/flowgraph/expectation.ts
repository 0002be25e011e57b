// A check tied to a plan, and its verdict after the run.

import { PhasebankError } from '../errors.js';
import { FaultLog, throwFaults } from '../plan/fault-log.js';
import type { Plan } from '../plan/plan.js';
import type { Result, RunOutcome } from '../run/outcome.js';
import { Rational } from '../stream/rational.js';
import type { Quantity, Unit } from '../values/quantity.js';
import { type Check, type Reference, type Relation, standIn } from './check.js';
import { findResult, type PlannedResult } from './planned-results.js';

export interface Verdict {
  /** As written, after the name of the nested flowgraph that holds it. */
  readonly check: string;
  readonly ok: boolean;
  /** The left side. Of several values, the one that fails by most or passes by least. */
  readonly value?: number;
  /** The right side for that value. */
  readonly limit?: number;
  readonly unit: string;
  /** The channel of that value, if the check covers several. */
  readonly channel?: number;
  /** Why it could not be judged. It has then failed. */
  readonly problem?: string;
}

/** Limits are exact fractions and results are floats, so values this close count as equal. */
const ROUNDING = Rational.of(1e-14);

/** Its place among the sides of a `within`. */
const TOLERANCE = 2;

const UNITS: readonly Unit[] = ['Hz', 's', 'dB', 'rad'];
const unitNamed = (name: string) => UNITS.find((unit) => unit === name.replace(/^(S\/s|Bd)$/, 'Hz'));

/** Ties each check to the plan, or throws the faults of all that do not fit it. */
export function expectationsOf(checks: readonly Check[], plan: Plan): Expectation[] {
  const log = new FaultLog();
  const expectations = checks.flatMap((check) => log.attempt(() => new Expectation(check, plan)) ?? []);
  throwFaults(log.faults);
  return expectations;
}

export class Expectation {
  private readonly results = new Map<Reference, PlannedResult>();
  private readonly unit: string;

  /** Refuses a check that names no result of the plan, or that mixes units. */
  constructor(
    private readonly check: Check,
    plan: Plan,
  ) {
    let current: Reference | undefined;
    try {
      for (current of check.sides.flatMap(({ references }) => references)) {
        this.results.set(current, findResult(plan, check.prefix, current));
      }
      current = undefined;
      this.unit = this.commonUnit();
    } catch (error) {
      if (error instanceof PhasebankError) error.location ??= check.locate(current);
      throw error;
    }
  }

  /** The operations and delays that it names, which no block reports. */
  get known(): [block: string, name: string, result: Result][] {
    return [...this.results].flatMap(([{ result }, { block, unit, known }]) =>
      known === undefined ? [] : [[block, result, { value: known, unit }]],
    );
  }

  judge({ status, results }: Pick<RunOutcome, 'status' | 'results'>): Verdict {
    const { text, prefix, sides, relation } = this.check;
    const verdict = { check: prefix ? `${prefix.slice(0, -1)}: ${text}` : text, unit: this.unit };
    try {
      if (status !== 'complete') throw new PhasebankError('the run was interrupted');
      const lists = sides.map((side) => [side.value((reference) => this.read(reference, results))].flat());
      const { position, count, ...worst } = worstOf(relation, lists, sides[TOLERANCE]?.fraction);
      return { ...verdict, ...worst, channel: count > 1 ? this.channelAt(position, count) : undefined };
    } catch (error) {
      if (!(error instanceof PhasebankError)) throw error;
      return { ...verdict, ok: false, problem: error.message };
    }
  }

  /** A side of plain numbers takes the unit of the others. A result with no unit does not. */
  private commonUnit(): string {
    const units = this.check.sides.flatMap((side, i) => {
      if (side.fraction) return i === TOLERANCE ? [] : [''];
      const read = (reference: Reference) => ({
        ...standIn(reference),
        unit: unitNamed(this.planned(reference).unit),
        measured: true,
      });
      const found = [side.value(read)].flat().map(({ unit }) => unit ?? '');
      return side.references.length > 0 ? found : found.filter(Boolean);
    });
    const odd = units.find((unit) => unit !== units[0]);
    if (odd === undefined) return units[0];
    const [a, b] = [units[0], odd].map((unit) => (unit ? `a value in ${unit}` : 'a plain number'));
    throw new PhasebankError(`the check compares ${a} with ${b}`, { hint: 'Give both sides the same unit.' });
  }

  private planned(reference: Reference): PlannedResult {
    return this.results.get(reference) as PlannedResult;
  }

  private read(reference: Reference, results: RunOutcome['results']): Quantity | Quantity[] {
    const { block, unit, known, channels, positions } = this.planned(reference);
    const fault = (reason: string) => new PhasebankError(`${reference.block}.${reference.result}: ${reason}`);
    const result = known === undefined ? results[block]?.[reference.result] : { value: known, problem: undefined };
    if (!result) throw fault('the block did not report it');
    const { value, problem } = result;
    const all = typeof value === 'number' ? [value] : Array.from(value);
    if (positions && all.length !== channels.length) throw fault(problem ?? 'it has no value for each channel');
    const values = positions?.map((position) => all[position]) ?? all;
    const bad = values.find((number) => !Number.isFinite(number));
    // A list that marks its faulty channels with NaN is still good for the others.
    const elsewhere = bad === undefined && all.some(Number.isNaN);
    if (problem !== undefined && !elsewhere) throw fault(problem);
    if (bad !== undefined || values.length === 0) throw fault(`it is ${bad ?? 'empty'}`);
    const quantities = values.map((number) => ({ value: Rational.of(number), unit: unitNamed(unit) }));
    return quantities.length === 1 ? quantities[0] : quantities;
  }

  private channelAt(position: number, count: number): number | undefined {
    const lists = [...this.results].map(([reference, { channels }]) => reference.channels ?? channels);
    return lists.find(({ length }) => length === count)?.[position];
  }
}

/** Compares lists value by value. A single value serves for all. */
function worstOf(relation: Relation, sides: readonly Quantity[][], relative = false) {
  const count = Math.max(...sides.map(({ length }) => length));
  const odd = sides.find(({ length }) => length !== 1 && length !== count);
  if (odd) throw new PhasebankError(`cannot compare lists of ${count} and ${odd.length} values`);
  const cases = Array.from({ length: count }, (_, position) => {
    const [value, limit, tolerance = Rational.ZERO] = sides.map((side) => side[position % side.length].value);
    const allowed = relative ? tolerance.times(limit.abs()) : tolerance;
    const above = value.minus(limit);
    const room = { '<': above.negated(), '>': above }[relation[0]] ?? allowed.minus(above.abs());
    const rounding = room.abs().compare(limit.abs().times(ROUNDING)) <= 0;
    return { position, value, limit, room: rounding ? Rational.ZERO : room };
  });
  const { position, value, limit, room } = cases.reduce((a, b) => (b.room.compare(a.room) < 0 ? b : a));
  const ok = relation === '<' || relation === '>' ? room.compare(0) > 0 : room.compare(0) >= 0;
  return { ok, value: value.toNumber(), limit: limit.toNumber(), position, count };
}
