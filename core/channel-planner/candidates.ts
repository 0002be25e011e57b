// The cheapest way to meet a goal with each method.
import { LIMITS } from '../limits.js';
import { gcd, Rational } from '../stream/rational.js';
import { copyCost, mixerCost, overlapSaveCost, polyphaseCost } from './costs.js';
import { type Descent, Descents, doublings, NO_DESCENT } from './descent.js';
import type { Lowpass } from './lowpass.js';
import type { Goal, Method } from './request.js';

/** Where a bank's channels lie: `paths` of them, after the whole band is mixed down by `shift`. */
export interface Grid {
  readonly paths: number;
  readonly shift: Rational;
  /** The nearest to each wanted channel, by its signed index. */
  readonly bins: readonly number[];
  /** The bins without repeats. */
  readonly distinct: readonly number[];
  /** The furthest that a wanted channel lies from its bin, in Hz. */
  readonly mistuning: number;
}

export interface Candidate {
  readonly method: Method;
  /** Nanoseconds for each second of one recorded channel. */
  readonly cost: number;
  /** Without a filter, the bank only tunes. */
  readonly bank?: { readonly grid: Grid; readonly filter?: Lowpass };
  /** What follows once each channel is tuned. */
  readonly filters: readonly Lowpass[];
}

/** A bank's output rate is tried up to this many times the least that holds a channel. */
const MOST_OVERSAMPLING = 12;
const BANK_COSTS = { bank: polyphaseCost, 'overlap-save': overlapSaveCost };

/** The cheapest first. A method that cannot meet the goal is left out. */
export function candidatesFor(goal: Goal): Candidate[] {
  const descents = new Descents(goal);
  const grids = gridsFor(goal);
  const banks = (['bank', 'overlap-save'] as const).map((method) => {
    const all = grids.flatMap((grid) => banksOn(grid, method, goal, descents));
    return all.reduce(
      (best, next) => (next.cost < best.cost ? next : best),
      tuningOnly(method, grids[0], goal, descents),
    );
  });
  const { filters, cost } = descents.after(1);
  const each = mixerCost(goal.input.rate.toNumber()) + cost;
  const mixers: Candidate = { method: 'mixers', filters, cost: goal.channels.length * each };
  return [mixers, ...banks].filter(({ cost }) => cost < Infinity).sort((a, b) => a.cost - b.cost);
}

/** The fewest paths that have a bin on each of these, given in cycles a sample. */
function pathsThrough(cycles: readonly Rational[]): number | undefined {
  let paths = 1;
  for (const { denominator } of cycles) {
    if (denominator > LIMITS.paths) return undefined;
    paths *= Number(denominator) / gcd(paths, Number(denominator));
    if (paths > LIMITS.paths) return undefined;
  }
  return paths;
}

/** Grids of sizes that the FFT likes, the smallest first; then those that pass through every channel. */
function gridsFor({ input, channels, passband }: Goal): Grid[] {
  const exactCycles = channels.map(({ offset }) => offset.over(input.rate));
  const cycles = exactCycles.map((each) => each.toNumber());
  const grid = (paths: number, exact: boolean, shift = Rational.ZERO): Grid => {
    const moved = shift.toNumber();
    const places = cycles.map((each) => (each - moved) * paths);
    // The bin at half the rate counts as the negative one, so a channel near the top cannot use it.
    const bins = places.map((place) => Math.min(Math.ceil(paths / 2) - 1, Math.floor(place + 0.5)));
    const furthest = exact ? 0 : places.reduce((most, place, i) => Math.max(most, Math.abs(place - bins[i])), 0);
    const mistuning = (furthest * input.rate.toNumber()) / paths;
    return { paths, shift: shift.times(input.rate), bins, distinct: [...new Set(bins)], mistuning };
  };

  const plain = pathsThrough(exactCycles);
  const most = Math.min(LIMITS.paths, 8 * input.rate.over(passband).toNumber());
  const grids = doublings([1, 3, 5], most).map((paths) => grid(paths, plain !== undefined && paths % plain === 0));
  if (plain) grids.push(grid(plain, true));
  const shifted = pathsThrough(exactCycles.map((each) => each.minus(exactCycles[0])));
  if (shifted && shifted > 1 && shifted !== plain) {
    // Rounded so that the channels stay among the bins, which reach further down if their number is even.
    const place = exactCycles[0].times(shifted);
    grids.push(grid(shifted, true, place.minus(shifted % 2 ? place.round() : place.floor()).over(shifted)));
  }
  return grids;
}

function banksOn(grid: Grid, method: keyof typeof BANK_COSTS, goal: Goal, descents: Descents): Candidate[] {
  const { input, channels, passband, stopband } = goal;
  const { paths, distinct, mistuning } = grid;
  const rate = input.rate.toNumber();
  const shifts = !grid.shift.equals(0);
  const bankCost = BANK_COSTS[method]({ paths, channels: distinct.length, width: shifts ? 2 : input.shape.width });
  const candidate = (filter: Lowpass | undefined, rest: Descent): Candidate[] => {
    if (!filter) return [];
    const to = filter.to.toNumber();
    const tuning = (mistuning > 0 ? mixerCost(to) : 0) + (distinct.length < channels.length ? copyCost(to) : 0);
    const cost = (shifts ? mixerCost(rate) : 0) + bankCost(filter) + channels.length * (tuning + rest.cost);
    return [{ method, cost, bank: { grid, filter }, filters: rest.filters }];
  };
  const most = rate / (2 * mistuning + passband.plus(stopband).toNumber());
  const shared = { mistuning, uses: 1 };
  const inStages = descents.decimations
    .filter((decimation) => decimation < most && decimation * MOST_OVERSAMPLING > most)
    .flatMap((d) => candidate(descents.early(1, d, shared), descents.after(d)));
  return [...candidate(descents.last(1, shared), NO_DESCENT), ...inStages];
}

/** A bank of one path and one tap, for channels too wide for any other. */
function tuningOnly(method: Method, grid: Grid, { input, channels }: Goal, descents: Descents): Candidate {
  const { filters, cost } = descents.after(1);
  const rate = input.rate.toNumber();
  const each = mixerCost(rate) + copyCost(rate) + cost;
  // Doubled, so that a bank that filters is preferred.
  return { method, bank: { grid }, filters, cost: 2 * (channels.length + 1) * each };
}
