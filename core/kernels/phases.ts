// What the kernels that work between samples share: a filter cut into phases, and a list of when to use which.

/** An impulse response g(t) in continuous time, with t in samples. */
export interface PhasedTaps {
  /** g(i / phases), from i = 0. Between these, g is a straight line. */
  readonly taps: Float64Array;
  readonly phases: number;
  /** Whether every time that is asked for falls on a phase, so that none are blended. */
  readonly exact: boolean;
}

/** Times, each `samples[i] + (phases[i] + weights[i]) / P`. The arrays lie in the kernels' memory. */
export interface Schedule {
  readonly samples: Int32Array;
  readonly phases: Int32Array;
  readonly weights: Float32Array;
}

/** The whole samples that g covers. */
export const spanOf = ({ taps, phases }: PhasedTaps): number => Math.ceil(taps.length / phases);

/** g(r + the fraction of time i) */
export function tapAt({ taps, phases }: PhasedTaps, r: number, schedule: Schedule, i: number): number {
  const at = r * phases + schedule.phases[i];
  const before = at < taps.length ? taps[at] : 0;
  const after = at + 1 < taps.length ? taps[at + 1] : 0;
  return before + schedule.weights[i] * (after - before);
}

/** The addresses of a schedule's arrays at time `from`, in the order in which kernels take them. */
export function addressesOf({ samples, phases, weights }: Schedule, from = 0): [number, number, number] {
  return [samples.byteOffset + 4 * from, phases.byteOffset + 4 * from, weights.byteOffset + 4 * from];
}
