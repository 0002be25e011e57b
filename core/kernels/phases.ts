// What the kernels that work between samples share: a filter cut into phases, and a list of when to use which.
import type { Samples } from '../stream/samples.js';
import { clearResidues } from './simd/headroom.js';
import type { Workspace } from './workspace.js';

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

export interface TableLayout {
  /** Taps in a row, padded with zeros past the span. */
  readonly window: number;
  /** Each tap is stored once for each float of a sample. */
  readonly width: 1 | 2;
  /** Whether g(0) comes last, to meet the newest sample of a window. */
  readonly reversed: boolean;
  /** A factor on every tap. */
  readonly lift?: number;
}

/** The address of a row for each phase, and of one more to blend the last with. */
export function phaseTable({ taps, phases }: PhasedTaps, layout: TableLayout, workspace: Workspace): number {
  const { window, width, reversed, lift = 1 } = layout;
  const table = workspace.floats((phases + 1) * window * width);
  for (let phase = 0; phase <= phases; phase++) {
    for (let r = 0, i = phase; i < taps.length; r++, i += phases) {
      const at = width * (phase * window + (reversed ? window - 1 - r : r));
      table[at] = lift * taps[i];
      table[at + width - 1] = lift * taps[i];
    }
  }
  return clearResidues(table).byteOffset;
}

/** The part of x that the first `count` windows of a schedule read, which starts on the first of them. */
export function windowed(x: Samples, { samples }: Schedule, count: number, window: number): Samples {
  return x.slice(samples[0], samples[count - 1] + window);
}

/** The addresses of a schedule's arrays at time `from`, in the order in which kernels take them. */
export function addressesOf({ samples, phases, weights }: Schedule, from = 0): [number, number, number] {
  return [samples.byteOffset + 4 * from, phases.byteOffset + 4 * from, weights.byteOffset + 4 * from];
}
