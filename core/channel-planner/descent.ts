// The cheapest chain of filters that takes one tuned channel down to the output rate.
import type { Rational } from '../stream/rational.js';
import { filterCost } from './costs.js';
import { type Lowpass, lowpass } from './lowpass.js';
import type { Goal } from './request.js';

export interface Descent {
  readonly filters: readonly Lowpass[];
  /** For one channel. */
  readonly cost: number;
}

/** A filter serves channels up to `mistuning` Hz off its centre, and runs `uses` times. */
interface Use {
  readonly mistuning: number;
  readonly uses: number;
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
  private readonly rates = new Map<number, Rational>();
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

  /** A filter between two decimations. It stops only what would fold to where the last filter lets it through. */
  early(done: number, next: number, { mistuning, uses }: Use): Lowpass | undefined {
    const to = this.rateAfter(next);
    const [passband, stopband] = [this.passband + mistuning, to.toNumber() - this.stopband - mistuning];
    // One that is sharper than the last would only add delay.
    if (stopband - passband < this.stopband - this.passband) return undefined;
    return lowpass(this.goal, { from: this.rateAfter(done), to, passband, stopband, uses });
  }

  last(done: number, { mistuning, uses }: Use): Lowpass | undefined {
    const { goal, passband, stopband } = this;
    // Mistuning may take half of the room to fall in.
    if (4 * mistuning > stopband - passband) return undefined;
    const edges = { passband: passband + mistuning, stopband: stopband - mistuning };
    return lowpass(goal, { from: this.rateAfter(done), to: goal.outputRate, ...edges, uses });
  }

  private rateAfter(decimation: number): Rational {
    const rate = this.rates.get(decimation) ?? this.goal.input.rate.over(decimation);
    this.rates.set(decimation, rate);
    return rate;
  }

  private search(done: number): Descent {
    const from = this.rateAfter(done);
    if (2 * this.stopband > from.toNumber() && from.equals(this.goal.outputRate)) return NO_DESCENT;
    const tuned = { mistuning: 0, uses: this.goal.channels.length };
    const last = this.last(done, tuned);
    let best: Descent = last ? { filters: [last], cost: filterCost(last) } : { filters: [], cost: Infinity };
    for (const next of this.decimations) {
      const filter = next > done && next % done === 0 && this.early(done, next, tuned);
      if (!filter) continue;
      const rest = this.after(next);
      const cost = filterCost(filter) + rest.cost;
      const gain = rest.filters.length >= best.filters.length ? STAGE_GAIN : 1;
      if (cost * gain < best.cost) best = { filters: [filter, ...rest.filters], cost };
    }
    return best;
  }
}
