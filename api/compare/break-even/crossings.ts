export interface Crossing {
  /** Between whole numbers, each cost is taken as a straight line from one count to the next. */
  readonly channels: number;
  readonly cost: number;
  /** The candidate that costs less with fewer channels, and the one that does with more. */
  readonly cheaperBelow: string;
  readonly cheaperAbove: string;
}

export interface Curve {
  readonly name: string;
  /** For each count of channels. */
  readonly costs: readonly number[];
}

/** Where two curves cross, in order, and which is the cheaper at first: null if they are equal. */
export interface Race {
  readonly cheaperAtFirst: string | null;
  readonly crossings: readonly Crossing[];
}

/** Counts of equal work may differ by rounding. */
const EQUAL_WITHIN = 1e-9;

export function raceOf(counts: readonly number[], a: Curve, b: Curve): Race {
  const gaps = counts.map((_, i) => {
    const gap = a.costs[i] - b.costs[i];
    return Math.abs(gap) <= EQUAL_WITHIN * a.costs[i] ? 0 : gap;
  });
  const cheaper = (i: number) => (gaps[i] < 0 ? a : b).name;
  const decided = gaps.flatMap((gap, i) => (gap === 0 ? [] : [i]));
  const crossings = decided.slice(1).flatMap((after, place): Crossing[] => {
    const before = decided[place];
    if (cheaper(before) === cheaper(after)) return [];
    const share = gaps[before] / (gaps[before] - gaps[before + 1]);
    const between = (values: readonly number[]) => values[before] + share * (values[before + 1] - values[before]);
    return [
      {
        channels: between(counts),
        cost: between(a.costs),
        cheaperBelow: cheaper(before),
        cheaperAbove: cheaper(after),
      },
    ];
  });
  return { cheaperAtFirst: decided.length > 0 ? cheaper(decided[0]) : null, crossings };
}
