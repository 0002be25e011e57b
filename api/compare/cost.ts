import { hardwareCost, operationsPerSecond, type PlannedBlock } from '../../core/plan/plan.js';

/** For each sample of the first input. */
export interface Cost {
  /** Multiply-adds, as the paper counts them. */
  readonly opsPerInput: number;
  /** As hardware would do them, with credit for symmetric and zero taps. */
  readonly multiplies: number;
  readonly additions: number;
  /** Words of memory, for samples and coefficients. */
  readonly words: number;
  /** The samples that it must remember, as float32. */
  readonly stateBytes: number;
}

export function costOf(blocks: readonly PlannedBlock[], rate: number): Cost {
  return {
    opsPerInput: operationsPerSecond(blocks) / rate,
    ...hardwareCost(blocks, rate),
    stateBytes: Float32Array.BYTES_PER_ELEMENT * blocks.reduce((sum, { plan }) => sum + (plan.state ?? 0), 0),
  };
}
