// The cascaded integrator-comb filter: H(z) = ((1 − z^−RM) / (1 − z^−1))^N at the high rate.
import type { Timing } from './multirate.js';
import type { PartFilter } from './part-filters.js';

export interface CicOptions extends Timing {
  readonly stages: number;
  readonly differentialDelay: number;
}

/** The impulse response of so many boxcars of this length, with a gain of 1. */
export function boxcars(stages: number, length: number): Float64Array {
  let taps = Float64Array.of(1);
  for (let stage = 0; stage < stages; stage++) {
    const next = new Float64Array(taps.length + length - 1);
    // Only the rising half is summed, so that the small taps at the far end are as exact as those at the near one.
    for (let n = 0, sum = 0; 2 * n < next.length; n++) {
      sum += (n < taps.length ? taps[n] : 0) - (n >= length ? taps[n - length] : 0);
      next[n] = next[next.length - 1 - n] = sum / length;
    }
    taps = next;
  }
  return taps;
}

/** The bits by which words grow, ceil(log2 G), and the gain G/2^growth that is left when they are taken off again. */
export function cicGrowth({ stages, differentialDelay, decimation, interpolation }: Omit<CicOptions, 'taps'>) {
  const gain = BigInt(decimation * interpolation * differentialDelay) ** BigInt(stages) / BigInt(interpolation);
  const growth = gain === 1n ? 0 : (gain - 1n).toString(2).length;
  return { growth, gain: Number(gain) / 2 ** growth };
}

/**
 * Integrators at the high rate and combs at the low one, on registers of `width` bits that wrap as the hardware's do.
 * It gives each result over 2^drop, with the fraction as 0, ¼, ½ or ¾, which rounds as the exact one would.
 */
export function integratorsAndCombs(options: CicOptions, width: number, drop: number): PartFilter {
  const { stages, differentialDelay, decimation, interpolation } = options;
  const integrators = new Array<bigint>(stages).fill(0n);
  const combs = new Array<bigint>(stages * differentialDelay).fill(0n);
  let oldest = 0;

  const integrate = (value: bigint) => {
    for (let i = 0; i < stages; i++) value = integrators[i] = BigInt.asIntN(width, integrators[i] + value);
    return value;
  };
  const comb = (value: bigint) => {
    for (let i = oldest * stages; i < (oldest + 1) * stages; i++) [combs[i], value] = [value, value - combs[i]];
    oldest = (oldest + 1) % differentialDelay;
    return BigInt.asIntN(width, value);
  };
  const [shift, below] = [BigInt(drop - 1), (1n << BigInt(Math.max(0, drop - 1))) - 1n];
  const scaled = (value: bigint) => Number(value >> shift) / 2 + (value & below ? 0.25 : 0);

  if (interpolation > 1) {
    return (x, y) => {
      for (let m = 0; m < y.length; m++) {
        y[m] = scaled(integrate(m % interpolation === 0 ? comb(BigInt(x[m / interpolation])) : 0n));
      }
    };
  }
  return (x, y, wait) => {
    for (let n = 0, m = 0; n < x.length; n++) {
      const sum = integrate(BigInt(x[n]));
      if (n === wait + m * decimation) y[m++] = scaled(comb(sum));
    }
  };
}
