// From an analogue prototype to second-order sections, by the bilinear transform with pre-warped edges.
import type { IirSection } from '../../dsp/filters/iir.js';
import type { Response } from '../windowed.js';
import { type Complex, conjugate, ONE, over, plus, polar, scaled, squareRoot, times } from './complex.js';
import { type IirFamily, PROTOTYPES } from './prototypes.js';

export interface IirSpecification {
  readonly design: IirFamily;
  readonly response: Response;
  readonly order: number;
  /** One or two, in cycles per sample. */
  readonly edges: readonly number[];
  readonly ripple: number;
  readonly attenuation: number;
}

const epsilon = (decibels: number) => Math.sqrt(10 ** (decibels / 10) - 1);
const bilinear = (s: Complex) => over(plus(ONE, s), plus(ONE, scaled(s, -1)));
const polynomial = ([p, q]: Complex[]) => (q ? [1, -p[0] - q[0], times(p, q)[0]] : [1, -p[0]]);
const sizeAt = (z: Complex, coefficients: number[]) =>
  Math.hypot(...coefficients.reduce<Complex>((sum, value) => plus(times(sum, z), [value, 0]), [0, 0]));

export function designIir({ design, response, order, edges, ripple, attenuation }: IirSpecification): IirSection[] {
  const [low, high] = edges.map((edge) => Math.tan(Math.PI * edge));
  const inverted = response === 'highpass' || response === 'bandstop';

  /** Where a root of the prototype lands in the z-plane. Left out, it is at infinity. */
  const mapped = (root?: Complex): Complex[] => {
    const s: Complex | undefined = inverted ? (root ? over(ONE, root) : [0, 0]) : root;
    if (!s) return edges.length === 1 ? [[-1, 0]] : [[-1, 0], ONE];
    if (edges.length === 1) return [bilinear(scaled(s, low))];
    const half = scaled(s, (high - low) / 2);
    const spread = squareRoot(plus(times(half, half), [-low * high, 0]));
    return [1, -1].map((sign) => bilinear(plus(half, scaled(spread, sign))));
  };

  const passed = { lowpass: 0, bandstop: 0, highpass: Math.PI, bandpass: 2 * Math.atan(Math.sqrt(low * high)) };
  const z = polar(1, passed[response]);
  const section = (zeros: Complex[], poles: Complex[], gain = 1): IirSection => {
    const [b, a] = [polynomial(zeros), polynomial(poles)];
    return { b: b.map((value) => (value * gain * sizeAt(z, a)) / sizeAt(z, b)), a };
  };

  const rootsAt = PROTOTYPES[design](order, epsilon(ripple), epsilon(attenuation));
  const sections = order % 2 === 1 ? [section(mapped(), mapped(rootsAt(Math.PI / 2).pole))] : [];
  // An even order starts at the bottom of its ripple.
  const dips = order % 2 === 0 && (design === 'chebyshev' || design === 'elliptic');
  const byAngle = (roots: Complex[]) =>
    roots.sort((p, q) => Math.abs(Math.atan2(p[1], p[0])) - Math.abs(Math.atan2(q[1], q[0])));
  for (let i = Math.floor(order / 2); i >= 1; i--) {
    const { pole, zero } = rootsAt(((2 * i - 1) * Math.PI) / (2 * order));
    const zeros = byAngle(mapped(zero));
    byAngle(mapped(pole)).forEach((p, k) => {
      const gain = dips && sections.length === 0 ? 10 ** (-ripple / 20) : 1;
      sections.push(section([zeros[k], conjugate(zeros[k])], [p, conjugate(p)], gain));
    });
  }
  return sections;
}
