import type { PhasedTaps, Schedule } from '../../kernels/phases.js';
import type { Workspace } from '../../memory/workspace.js';
import type { Rational } from '../../stream/rational.js';

/** The most times in one schedule. */
export const SCHEDULE_LENGTH = 4096;

const LIMB_BITS = 52n;
const LIMB = 2 ** Number(LIMB_BITS);

/** Rounded up to 104 binary places. */
function toFixedPoint({ numerator, denominator }: Rational): bigint {
  const scaled = numerator << (2n * LIMB_BITS);
  return scaled / denominator + (scaled % denominator > 0n ? 1n : 0n);
}

/** The whole part and the two halves of the fraction, each of which float64 holds and adds exactly. */
function limbsOf(time: bigint): number[] {
  const mask = (1n << LIMB_BITS) - 1n;
  return [time >> (2n * LIMB_BITS), (time >> LIMB_BITS) & mask, time & mask].map(Number);
}

/**
 * The times m·step + offset, in samples, split for a table of phases. Each is a function of m alone, in integers, so
 * it does not depend on where a run or a chunk began. The step is rounded up by less than 2^−104, which moves no time
 * onto another sample while m times the step's denominator is below 2^104.
 */
export class Clock {
  private readonly schedule: Schedule;
  private readonly step: bigint;
  private readonly offset: bigint;

  constructor(
    { step, offset }: { readonly step: Rational; readonly offset: number },
    private readonly filter: PhasedTaps,
    workspace: Workspace,
  ) {
    this.step = toFixedPoint(step);
    this.offset = BigInt(offset) << (2n * LIMB_BITS);
    this.schedule = {
      samples: workspace.ints(SCHEDULE_LENGTH),
      phases: workspace.ints(SCHEDULE_LENGTH),
      weights: workspace.floats(SCHEDULE_LENGTH),
    };
  }

  /** `count` times from m = `first`, counted from sample `origin`. They are valid until the next call. */
  times(first: number, count: number, origin: number): Schedule {
    const { samples, phases, weights } = this.schedule;
    const { exact } = this.filter;
    const scale = this.filter.phases / LIMB;
    const [stepWhole, stepHigh, stepLow] = limbsOf(this.step);
    let [whole, high, low] = limbsOf(BigInt(first) * this.step + this.offset);
    for (let i = 0; i < count; i++) {
      const place = high * scale;
      samples[i] = whole - origin;
      phases[i] = exact ? place + 0.5 : place;
      if (!exact) weights[i] = place - phases[i];
      // Carries are numbers, not branches, for they fall at random.
      const lowCarry = Number(low + stepLow >= LIMB);
      const highCarry = Number(high + stepHigh + lowCarry >= LIMB);
      low += stepLow - lowCarry * LIMB;
      high += stepHigh + lowCarry - highCarry * LIMB;
      whole += stepWhole + highCarry;
    }
    return this.schedule;
  }
}
