// The cheapest row of filters that takes one tuned channel down to the output rate.
import type { Rational } from '../stream/rational.js';
import { filterCost } from './costs.js';
import { type Lowpass, lowpass } from './lowpass.js';
import type { Goal } from './request.js';

export interface Descent {
  readonly filters: readonly Lowpass[];
  /** For one channel. */
  readonly cost: number;
}

export const NO_DESCENT: Descent = { filters: [], cost: 0 };

/** A further stage takes a share of the ripple and time to design, so it must save at least this much. */
const STAGE_GAIN = 1.1;
const LARGEST_TRIAL_DIVISOR = 2048;

/** Each of `factors` times every power of two, up to `most`. */
export function doublings(factors: readonly number[], most: number): number[] {
  const series = (factor: number) =>
    Array.from({ length: Math.max(0, Math.floor(Math.log2(most / factor)) + 1) }, (_, i) => factor * 2 ** i);
  return factors.flatMap(series);
}

/** Divisors of the whole ratio, after which the last filter needs no more phases, and round numbers between them. */
function decimationsFor({ input, outputRate, passband, stopband }: Goal): number[] {
  const most = input.rate.over(passband.plus(stopband)).toNumber();
  const whole = Number(input.rate.over(outputRate).numerator);
  const found = new Set(doublings([1, 3, 5, 7], most));
  for (let divisor = 1; divisor <= LARGEST_TRIAL_DIVISOR && Number.isSafeInteger(whole); divisor++) {
    if (whole % divisor === 0) found.add(divisor).add(whole / divisor);
  }
  return [...found].filter((decimation) => decimation > 1 && decimation < most).sort((a, b) => a - b);
}

export class Descents {
  /** The decimations from the input's rate at which a stage may end, in rising order. */
  readonly decimations: readonly number[];
  private readonly known = new Map<number, Descent>();
  private readonly passband: number;
  private readonly stopband: number;

  constructor(private readonly goal: Goal) {
    this.decimations = decimationsFor(goal);
    this.passband = goal.passband.toNumber();
    this.stopband = goal.stopband.toNumber();
  }

  /** From the input's rate over `decimation`. Its cost is infinite if there is none. */
  after(decimation: number): Descent {
    const descent = this.known.get(decimation) ?? this.search(decimation);
    this.known.set(decimation, descent);
    return descent;
  }

  /**
   * A filter that is not the last, for a channel up to `mistuning` Hz off its centre. It stops only what would fold
   * to where the last filter lets it through.
   */
  early(from: Rational, to: Rational, mistuning = 0): Lowpass | undefined {
    return lowpass(this.goal, from, to, this.passband + mistuning, to.toNumber() - this.stopband - mistuning);
  }

  last(from: Rational, mistuning = 0): Lowpass | undefined {
    return lowpass(this.goal, from, this.goal.outputRate, this.passband + mistuning, this.stopband - mistuning);
  }

  private search(done: number): Descent {
    const { input, outputRate } = this.goal;
    const from = input.rate.over(done);
    if (from.equals(outputRate) && 2 * this.stopband > from.toNumber()) return NO_DESCENT;
    const last = this.last(from);
    let best: Descent = last ? { filters: [last], cost: filterCost(last) } : { filters: [], cost: Infinity };
    for (const next of this.decimations) {
      const filter = next > done && next % done === 0 && this.early(from, input.rate.over(next));
      if (!filter) continue;
      const rest = this.after(next);
      const cost = filterCost(filter) + rest.cost;
      const gain = rest.filters.length >= best.filters.length ? STAGE_GAIN : 1;
      if (cost * gain < best.cost) best = { filters: [filter, ...rest.filters], cost };
    }
    return best;
  }
}
