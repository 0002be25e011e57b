import { sinc, symmetric, withUnitSum } from './shapes.js';

/** The modified Bessel function I0, by its power series. */
function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > sum * Number.EPSILON; k++) {
    term *= (x * x) / (4 * k * k);
    sum += term;
  }
  return sum;
}

export function kaiserWindow(length: number, beta: number): Float64Array {
  const peak = besselI0(beta);
  const half = (length - 1) / 2;
  return symmetric(length, (t) => (t === 0 ? 1 : besselI0(beta * Math.sqrt(1 - (t / half) ** 2)) / peak));
}

// Kaiser's empirical rules. A plain truncated sinc already reaches this many dB.
const RECTANGULAR_DB = 21;
const BASE_DB = 7.95;
const DB_PER_CYCLE = 14.36;

export function kaiserBeta(attenuationDb: number): number {
  if (attenuationDb > 50) return 0.1102 * (attenuationDb - 8.7);
  const excess = Math.max(0, attenuationDb - RECTANGULAR_DB);
  return 0.5842 * excess ** 0.4 + 0.07886 * excess;
}

/** An estimate of the taps needed, for a transition band this many cycles a sample wide. */
export function kaiserLength(attenuationDb: number, transition: number): number {
  return Math.ceil((Math.max(attenuationDb, RECTANGULAR_DB) - BASE_DB) / (DB_PER_CYCLE * transition)) + 1;
}

/** The inverse of `kaiserLength`: an estimate of the most that these taps allow. */
export function kaiserAttenuation(length: number, transition: number): number {
  return BASE_DB + DB_PER_CYCLE * transition * (length - 1);
}

/** A low-pass that is 6 dB down at `cutoff` cycles a sample. Its taps sum to 1. */
export function windowedSinc(length: number, cutoff: number, beta: number): Float64Array {
  const ideal = symmetric(length, (t) => sinc(2 * cutoff * t));
  return withUnitSum(kaiserWindow(length, beta).map((weight, i) => weight * ideal[i]));
}
