// The aliases of a bank cancel where its paths agree in phase: ψ_r(θ) = arg A_r(θ) − rθ/M must not depend on r.
import { type AllpassPath, denominator, phaseOf } from './allpass.js';
import { addScaled, LeastSquares } from './least-squares.js';

/** One kind of bank, as an iteration that brings the paths' phases together. */
export interface Fit {
  readonly mostOrder: number;
  /** Maps 0 to 1 onto the pass band, so that the ripples of the error are about evenly spread. */
  angle(position: number, edge: number): number;
  start(size: number, order: number, edge: number): AllpassPath[];
  /** One step towards the least sum of (weight·error)² over the angles. */
  improve(paths: readonly AllpassPath[], angles: Float64Array, weights: Float64Array): AllpassPath[];
}

/** Path 0 is a delay of N, and path r one section of order N that delays by N − r/M. */
const linear: Fit = {
  mostOrder: 64,
  angle: (position, edge) => 2 * Math.asin(Math.sin(edge / 2) * Math.sin((Math.PI / 2) * position)),
  start: (size, order) => Array.from({ length: size }, () => [new Array(order).fill(0)]),
  improve: (paths, angles, weights) =>
    paths.map(([section], r) => {
      if (r === 0) return [section];
      // The denominator's phase must be −β, with β = rθ/2M: sin β + Σ a_k·sin(β − kθ) = 0, which is linear in a.
      // Divided by the last denominator's magnitude, the error of that equation is the error in phase.
      const scales = angles.map((theta, g) => {
        const { re, im } = denominator(section, theta);
        return weights[g] / Math.sqrt(re * re + im * im);
      });
      const term = (k: number) => angles.map((theta, g) => scales[g] * Math.sin((r / (2 * paths.length) - k) * theta));
      return [new LeastSquares(section.map((_, k) => term(k + 1))).solve(term(0)).map((a) => -a)];
    }),
};

/** The most by which one step may change the logarithm of a section's delay. */
const LONGEST_STEP = 0.3;
const CORRECTIONS = 3;

/** A first-order section's delay at 0 Hz from its coefficient, and the other way round. */
const swapped = (value: number) => (1 - value) / (1 + value);

/** First-order sections, M − 1 for each null in a stop band, whose poles go to the paths in turn. */
const nonlinear: Fit = {
  mostOrder: 20,
  angle: (position, edge) =>
    2 * Math.atan(Math.sinh(Math.asinh(Math.tan(edge / 2)) * Math.sin((Math.PI / 2) * position))),
  // The sections' delays lie on a cosine for a narrow pass band, and fall geometrically for a wide one.
  start(size, order, edge) {
    const count = (size - 1) * order;
    const width = Math.asinh(Math.tan(edge / 2));
    const paths = Array.from({ length: size }, (): number[][] => []);
    for (let i = 0; i < count; i++) {
      const position = (i + 1) / (count + 1);
      const spread = (Math.cos((Math.PI / 2) * position) + width * (1 - position)) / (1 + width);
      paths[i % size].push([swapped(Math.sinh(width * spread) / Math.sinh(width))]);
    }
    return paths;
  },
  improve(paths, angles, weights) {
    const phase = (path: AllpassPath, r: number) =>
      angles.map((theta, g) => weights[g] * (phaseOf(path, theta) - (r * theta) / paths.length));
    const slopesOf = (path: AllpassPath) =>
      new LeastSquares(path.map(([a]) => angles.map((theta, g) => weights[g] * slope(a, theta))));
    const phases = paths.map(phase);
    const mean = angles.map((_, g) => phases.reduce((sum, values) => sum + values[g], 0) / paths.length);
    const errors = phases.map((values) => difference(values, mean));
    const slopes = paths.map(slopesOf);
    const change = commonPhase(slopes, errors);
    const share = allowedShare(slopes.flatMap((path, r) => path.solve(difference(change, errors[r]))));
    // The paths can change their phase together almost freely, along a narrow and curved valley.
    // A straight step leaves the valley, so each path takes a few more towards the same phase.
    return paths.map((path, r) => {
      const target = phases[r].map((value, g) => value + share * (change[g] - errors[r][g]));
      for (let i = 0; i < CORRECTIONS; i++)
        path = moved(path, slopesOf(path).solve(difference(target, phase(path, r))));
      return path;
    });
  },
};

const difference = (a: Float64Array, b: Float64Array) => a.map((value, g) => value - b[g]);

function allowedShare(steps: readonly number[]): number {
  return LONGEST_STEP / steps.reduce((most, step) => Math.max(most, Math.abs(step)), LONGEST_STEP);
}

/** Steps are in the logarithms of the sections' delays, which keeps every pole inside the unit circle. */
function moved(path: AllpassPath, steps: readonly number[]): AllpassPath {
  const share = allowedShare(steps);
  return path.map(([a], i) => [swapped(swapped(a) * Math.exp(share * steps[i]))]);
}

/** The derivative of a section's phase, −2·atan(d·tan(θ/2)), by log d. */
function slope(a: number, theta: number): number {
  const t = swapped(a) * Math.tan(theta / 2);
  return (-2 * t) / (1 + t * t);
}

/** Keeps the equations solvable where all paths can follow a change of phase equally well. */
const DAMPING = 1e-14;

/**
 * The phase φ that the paths can best agree on. With P_r the projection on what path r can change,
 * Σ (I − P_r)·φ = Σ (I − P_r)·e_r. This system does not grow with the number of paths.
 */
function commonPhase(slopes: readonly LeastSquares[], errors: readonly Float64Array[]): Float64Array {
  const units = slopes.flatMap(({ basis }) => basis);
  const target = new Float64Array(errors[0].length);
  for (const [r, error] of errors.entries()) addScaled(target, 1, slopes[r].split(error).rest);
  const columns = Array.from(target, (_, g) => {
    const column = new Float64Array(target.length);
    for (const unit of units) addScaled(column, -unit[g], unit);
    column[g] += slopes.length * (1 + DAMPING);
    return column;
  });
  return Float64Array.from(new LeastSquares(columns).solve(target));
}

export const FITS = { nonlinear, linear };
