// Work as hardware sees it: multipliers, adders and memory apart.

export interface HardwareCost {
  /** Real multiplies for each sample time of the first input, over all channels. */
  readonly multiplies: number;
  /** Real additions and subtractions, counted in the same way. */
  readonly additions: number;
  /** Real words of memory: the samples that are remembered, and the coefficients. */
  readonly words: number;
}

/** Mirrored taps count as equal within this part of the largest, which is finer than float32. */
const SYMMETRY = 1e-9;

/** How many taps are not zero, and how many of those are left when mirrored pairs count once. */
export function countTaps(taps: ArrayLike<number>): { nonzero: number; distinct: number } {
  const all = Array.from(taps);
  const h = all.slice(Math.max(0, all.findIndex(Boolean)), all.length - [...all].reverse().findIndex(Boolean));
  const slack = SYMMETRY * h.reduce((most, tap) => Math.max(most, Math.abs(tap)), 0);
  const mirrored = [1, -1].some((sign) => h.every((tap, n) => Math.abs(tap - sign * h[h.length - 1 - n]) <= slack));
  const nonzero = h.filter(Boolean).length;
  return { nonzero, distinct: mirrored ? Math.ceil(nonzero / 2) : nonzero };
}

/**
 * Real taps on `lanes` real signals, which share the coefficients. A mirrored pair shares a multiply, unless the
 * filter both interpolates and decimates: its two taps then never meet the same input or output.
 */
export function firCost(
  filter: { readonly taps: ArrayLike<number>; readonly decimation?: number; readonly interpolation?: number },
  lanes: number,
): HardwareCost {
  const { taps, decimation = 1, interpolation = 1 } = filter;
  const { nonzero, distinct } = countTaps(taps);
  return {
    multiplies: (lanes * (decimation > 1 && interpolation > 1 ? nonzero : distinct)) / decimation,
    additions: (lanes * Math.max(0, nonzero - interpolation)) / decimation,
    words: lanes * Math.ceil(taps.length / interpolation) + distinct,
  };
}

/** One frame of a bank's paths. Mirrored taps lie in different paths, so they share a word but no multiply. */
export function pathsCost(taps: ArrayLike<number>, paths: number, width: number): HardwareCost {
  const { nonzero, distinct } = countTaps(taps);
  return {
    multiplies: width * nonzero,
    additions: width * Math.max(0, nonzero - paths),
    words: width * taps.length + distinct,
  };
}

/** A complex product is four multiplies and two additions; with a real factor, two multiplies. */
export const mixerCost = (count: number, width: number): HardwareCost => ({
  multiplies: 2 * width * count,
  additions: 2 * (width - 1) * count,
  words: 0,
});

/** (N/2)·log2 N butterflies of four multiplies and six additions, on one frame. */
export const fftCost = (size: number): HardwareCost => ({
  multiplies: 2 * size * Math.log2(size),
  additions: 3 * size * Math.log2(size),
  words: 2 * size,
});

/** Each channel is a sum of the paths, each times a phasor. The channels share one table of phasors. */
export function rotatorCost(paths: number, channels: number, width: number): HardwareCost {
  const { multiplies, additions } = mixerCost(paths * channels, width);
  return { multiplies, additions: additions + 2 * (paths - 1) * channels, words: 2 * paths };
}

export function totalCost(costs: readonly HardwareCost[]): HardwareCost {
  const sum = (key: keyof HardwareCost) => costs.reduce((total, cost) => total + cost[key], 0);
  return { multiplies: sum('multiplies'), additions: sum('additions'), words: sum('words') };
}

/** The same hardware, used `times` as often. */
export function atDuty({ multiplies, additions, words }: HardwareCost, times: number): HardwareCost {
  return { multiplies: multiplies * times, additions: additions * times, words };
}
