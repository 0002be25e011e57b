// The Remez exchange. The response of L symmetric taps is a polynomial in cos 2πf, times cos πf if L is even.
// The best one has a weighted error that reaches its maximum, with alternating signs, at ceil(L/2) + 1 frequencies.
import { Fourier } from '../dsp/fourier.js';
import { Barycentric } from './barycentric.js';
import { abscissa, Equilibrium } from './equilibrium.js';
import { symmetric } from './shapes.js';
import type { Band } from './specification.js';

export interface Approximation {
  readonly length: number;
  readonly bands: readonly Band[];
  weight(frequency: number, band: number): number;
  /** The gain of a fixed filter that follows, which the taps make up for. */
  droop?(frequency: number): number;
}

export interface Equiripple {
  readonly taps: Float64Array;
  /** The largest weighted error. */
  readonly error: number;
}

interface Point {
  readonly frequency: number;
  readonly band: number;
}

interface Extremum extends Point {
  readonly error: number;
}

const MOST_EXCHANGES = 80;
/** The largest error over the levelled one: where the exchange stops, and the most that still counts as equiripple. */
const CONVERGED = 1.0005;
const ACCEPTED = 1.02;
const PROBES_A_RIPPLE = 4;
const MOST_CORRECTIONS = 6;

/** Undefined if the exchange does not converge, as when the error would be lost in the rounding of float64. */
export function exchange(problem: Approximation): Equiripple | undefined {
  let fit = firstFit(problem);
  let best = { fit, error: Infinity };
  for (let round = 0; round < MOST_EXCHANGES && fit.level > 0; round++) {
    const extrema = alternating(fit.extrema());
    const error = extrema.reduce((most, extremum) => Math.max(most, Math.abs(extremum.error)), 0);
    if (extrema.length < fit.reference.length) break;
    if (error < best.error) best = { fit, error };
    if (error <= CONVERGED * fit.level) break;
    const next = new Fit(problem, largest(extrema, fit.reference.length));
    // In exact arithmetic the level rises with every exchange.
    if (!(next.level > fit.level / ACCEPTED)) break;
    fit = next;
  }
  const taps = best.error <= ACCEPTED * best.fit.level ? best.fit.taps() : undefined;
  return taps && { taps, error: best.error };
}

/** The level is a lower bound on the best error, so points move between the bands for as long as that raises it. */
function firstFit(problem: Approximation): Fit {
  const { bands, length } = problem;
  const equilibrium = new Equilibrium(bands);
  const fitFor = (counts: number[]) => {
    const pointsIn = (count: number, band: number) =>
      equilibrium
        .points(band, count, length % 2 === 0 && band === bands.length - 1)
        .map((frequency) => ({ frequency, band }));
    return new Fit(problem, counts.flatMap(pointsIn));
  };
  let counts = equilibrium.shares(Math.ceil(length / 2) + 1);
  let fit = fitFor(counts);
  const moved = (from: number, to: number) => {
    if (counts[from] < 2) return false;
    const tried = counts.map((count, band) => count + Number(band === to) - Number(band === from));
    const other = fitFor(tried);
    if (!(other.level > fit.level)) return false;
    [counts, fit] = [tried, other];
    return true;
  };
  for (let band = 1; band < bands.length; ) {
    band = moved(band, band - 1) || moved(band - 1, band) ? Math.max(1, band - 1) : band + 1;
  }
  return fit;
}

/** The polynomial whose weighted error is ±level, by turns, at the reference frequencies. */
class Fit {
  readonly level: number;
  private readonly basis: Barycentric;
  /** What an error of alternating sign and unit weight adds to the polynomial at each reference point. */
  private readonly swings: Float64Array;
  private readonly values: Float64Array;

  constructor(
    private readonly problem: Approximation,
    readonly reference: readonly Point[],
  ) {
    const each = (value: (point: Point, i: number) => number) => Float64Array.from(reference.map(value));
    this.basis = new Barycentric(each(({ frequency }) => abscissa(frequency)));
    this.swings = each(({ frequency: f, band }, i) => (i % 2 ? -1 : 1) / (problem.weight(f, band) * this.factor(f)));
    const wanted = each(({ frequency, band }) => Number(problem.bands[band].pass) / this.factor(frequency));
    const { values, level } = this.levelled(wanted);
    this.values = values;
    this.level = Math.abs(level);
  }

  /** The peaks of the error that reach the level. */
  extrema(): Extremum[] {
    return this.problem.bands.flatMap((_, band) => {
      const probes = this.probes(band).map((frequency) => this.probe(frequency, band));
      const peaks: Extremum[] = [];
      for (let i = 0; i < probes.length; i++) {
        const [left, here, right] = [probes[i - 1], probes[i], probes[i + 1]];
        const sign = Math.sign(here.error);
        if (left && sign * left.error > sign * here.error) continue;
        if (right && sign * right.error > sign * here.error) continue;
        const peak = left && right ? this.summit(left, here, right) : this.nearEdge(here, left ?? right);
        if (Math.abs(peak.error) * ACCEPTED >= this.level) peaks.push(peak);
      }
      return peaks;
    });
  }

  /**
   * Sampling the polynomial between the bands magnifies its rounding errors. So what the taps miss at the reference
   * points is itself turned into taps and added, until it is negligible.
   */
  taps(): Float64Array | undefined {
    let taps = this.sampled(this.values);
    for (let round = 0; round < MOST_CORRECTIONS; round++) {
      const missed = this.values.map((value, i) => {
        const { frequency } = this.reference[i];
        return value - amplitudeAt(taps, frequency) / this.parity(frequency);
      });
      if (missed.every((miss, i) => Math.abs(miss / this.swings[i]) < 1e-3 * this.level)) return taps;
      const correction = this.sampled(this.levelled(missed).values);
      taps = taps.map((tap, n) => tap + correction[n]);
    }
    return undefined;
  }

  /** There is one point more than the degree allows. The level is the swing that removes the top coefficient. */
  private levelled(wanted: Float64Array) {
    const top = (values: Float64Array) => this.basis.weights.reduce((sum, weight, i) => sum + weight * values[i], 0);
    const level = top(wanted) / top(this.swings);
    return { level, values: wanted.map((value, i) => value - level * this.swings[i]) };
  }

  private parity(frequency: number): number {
    return this.problem.length % 2 ? 1 : Math.cos(Math.PI * frequency);
  }

  private factor(frequency: number): number {
    return this.parity(frequency) * (this.problem.droop?.(frequency) ?? 1);
  }

  private probe(frequency: number, band: number): Extremum {
    const gain = this.factor(frequency) * this.basis.at(abscissa(frequency), this.values);
    const error = this.problem.weight(frequency, band) * (Number(this.problem.bands[band].pass) - gain);
    return { frequency, band, error };
  }

  /** A grid that follows the reference, and so is finest where the ripples are narrowest. */
  private probes(band: number): number[] {
    const { from, to } = this.problem.bands[band];
    const inner = this.reference.map(({ frequency }) => frequency).filter((f) => f > from && f < to);
    const grid: number[] = [];
    let start = from;
    for (const end of [...inner, to]) {
      const steps = PROBES_A_RIPPLE * Math.max(1, Math.round((end - start) * this.problem.length));
      for (let step = 0; step < steps; step++) grid.push(start + ((end - start) * step) / steps);
      start = end;
    }
    return [...grid, to];
  }

  /** The top of the parabola through three probes, if it is higher than the middle one. */
  private summit(left: Extremum, middle: Extremum, right: Extremum): Extremum {
    const [a, b] = [middle.frequency - left.frequency, middle.frequency - right.frequency];
    const [p, q] = [a * (middle.error - right.error), b * (middle.error - left.error)];
    const frequency = middle.frequency - (a * p - b * q) / (2 * (p - q));
    if (!((frequency - left.frequency) * (right.frequency - frequency) > 0)) return middle;
    const top = this.probe(frequency, middle.band);
    return top.error / middle.error > 1 ? top : middle;
  }

  /** A peak may hide between a band's edge and the first probe. */
  private nearEdge(edge: Extremum, next: Extremum): Extremum {
    const inside = this.probe(edge.frequency + (next.frequency - edge.frequency) / 8, edge.band);
    return inside.error / edge.error > 1 ? this.summit(edge, inside, next) : edge;
  }

  /** The taps of the polynomial through these values, by a DFT of its response at f = k/L. */
  private sampled(values: Float64Array): Float64Array {
    const { length } = this.problem;
    const spectrum = new Float64Array(2 * length);
    for (let k = 0; 2 * k < length; k++) {
      const f = k / length;
      const gain = ((k === 0 ? 1 : 2) * this.parity(f) * this.basis.at(abscissa(f), values)) / length;
      const angle = length % 2 ? 0 : -Math.PI * f;
      spectrum[2 * k] = gain * Math.cos(angle);
      spectrum[2 * k + 1] = gain * Math.sin(angle);
    }
    const fromCentre = new Fourier(length).forward(spectrum);
    return symmetric(length, (distance) => fromCentre[2 * Math.floor(distance)]);
  }
}

/** Σ h·cos(2πf·t) of symmetric taps, with t counted from their centre. */
function amplitudeAt(taps: Float64Array, frequency: number): number {
  const odd = taps.length % 2;
  const angle = 2 * Math.PI * frequency;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  let re = odd ? cos : Math.cos(angle / 2);
  let im = odd ? sin : Math.sin(angle / 2);
  let sum = odd ? taps[taps.length >> 1] : 0;
  for (let n = (taps.length + odd) / 2; n < taps.length; n++) {
    sum += 2 * taps[n] * re;
    const turned = re * cos - im * sin;
    im = re * sin + im * cos;
    re = turned;
  }
  return sum;
}

/** Of neighbours with the same sign, keeps the largest. */
function alternating(extrema: readonly Extremum[]): Extremum[] {
  const kept: Extremum[] = [];
  for (const extremum of extrema) {
    const last = kept.at(-1);
    if (!last || last.error * extremum.error < 0) kept.push(extremum);
    else if (extremum.error / last.error > 1) kept[kept.length - 1] = extremum;
  }
  return kept;
}

/** Drops the smallest extrema in such a way that the signs still alternate. */
function largest(extrema: Extremum[], count: number): Extremum[] {
  let kept = extrema;
  const size = (i: number) => Math.abs(kept[i].error);
  while (kept.length > count) {
    const last = kept.length - 1;
    const smallerEnd = size(0) < size(last) ? 0 : last;
    const smallest = kept.reduce((least, _, i) => (size(i) < size(least) ? i : least), 0);
    const dropped = last === count ? smallerEnd : smallest;
    kept = alternating(kept.filter((_, i) => i !== dropped));
  }
  return kept;
}
