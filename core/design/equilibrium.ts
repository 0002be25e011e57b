// Where the ripples of a long equiripple filter lie: they spread over the bands as charge does over conductors.
// With x = cos 2πf, their density is Π|x − r| / √Π|x − e|, over the inner band edges e and one root r in each gap.
import { type Band, transitionsOf } from './specification.js';

const STEPS = 512;
const SWEEPS = 4;

type Span = Omit<Band, 'pass'>;

/** Crowds towards both ends as t goes from 0 to 1, which cancels the density's poles there. */
const along = ({ from, to }: Span, t: number) => from + (to - from) * Math.sin((Math.PI * t) / 2) ** 2;

/** An affine image of cos 2πf that keeps its digits near 0 Hz. */
export const abscissa = (frequency: number): number => Math.sin(Math.PI * frequency) ** 2;

export class Equilibrium {
  /** For each band, the charge up to each step along it. */
  private readonly charges: Float64Array[];

  constructor(private readonly bands: readonly Band[]) {
    const gaps = transitionsOf(bands);
    const edges = gaps.map(({ from, to }) => [abscissa(from), abscissa(to)]);
    const roots = edges.map(([low, high]) => (low + high) / 2);
    const integral = (span: Span, factor: (x: number) => number, withoutRoot = -1) => {
      const sums = new Float64Array(STEPS + 1);
      for (let step = 0; step < STEPS; step++) {
        const t = (step + 0.5) / STEPS;
        const x = abscissa(along(span, t));
        let density = (span.to - span.from) * Math.sin(Math.PI * t);
        for (let g = 0; g < roots.length; g++) {
          const poles = Math.sqrt(Math.abs((x - edges[g][0]) * (x - edges[g][1])));
          density *= poles > 0 ? (g === withoutRoot ? 1 : Math.abs(x - roots[g])) / poles : 0;
        }
        sums[step + 1] = sums[step] + density * factor(x);
      }
      return sums;
    };
    // Each root is where the signed density sums to zero over its gap.
    for (let sweep = 0; sweep < Math.min(SWEEPS, gaps.length); sweep++) {
      for (const [g, gap] of gaps.entries()) {
        roots[g] = integral(gap, (x) => x, g)[STEPS] / integral(gap, () => 1, g)[STEPS];
      }
    }
    this.charges = bands.map((band) => integral(band, () => 1));
  }

  /** How many of `total` points each band takes. */
  shares(total: number): number[] {
    const least = total >= this.bands.length ? 1 : 0;
    const spare = total - least * this.bands.length;
    const whole = this.charges.reduce((sum, charge) => sum + charge[STEPS], 0);
    let sum = 0;
    return this.charges.map((charge) => {
      const before = Math.round((spare * sum) / whole);
      sum += charge[STEPS];
      return least + Math.round((spare * sum) / whole) - before;
    });
  }

  /** Frequencies with equal charge between them. With `openEnd`, the last is half a step short of the band's end. */
  points(band: number, count: number, openEnd: boolean): number[] {
    const [span, charge] = [this.bands[band], this.charges[band]];
    if (count === 1) return [band === 0 ? span.to : span.from];
    let step = 0;
    return Array.from({ length: count }, (_, i) => {
      if (i === count - 1 && !openEnd) return span.to;
      const wanted = (charge[STEPS] * i) / (count - (openEnd ? 0.5 : 1));
      while (step < STEPS - 1 && charge[step + 1] <= wanted) step++;
      return along(span, (step + (wanted - charge[step]) / (charge[step + 1] - charge[step])) / STEPS);
    });
  }
}
