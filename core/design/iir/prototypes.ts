// The classical analogue low-pass filters, with their edge at 1 rad/s.
import { type Complex, ONE, over, plus, scaled, times } from './complex.js';

/** The pole, and the zero if it is finite, at θ = (2i − 1)·π/2N. Each stands for its conjugate too. */
type Roots = (theta: number) => { pole: Complex; zero?: Complex };

/** Takes the order, and ε = √(10^(dB/10) − 1) for the ripple and for the attenuation. */
type Prototype = (order: number, pass: number, stop: number) => Roots;

/** cos(θ − jμ) */
const cosine = (theta: number, mu: number): Complex => [
  Math.cos(theta) * Math.cosh(mu),
  Math.sin(theta) * Math.sinh(mu),
];
const turned = ([re, im]: Complex): Complex => [-im, re];

function arithmeticGeometricMean(a: number, b: number): number {
  return Math.abs(a - b) <= 1e-15 * a ? a : arithmeticGeometricMean((a + b) / 2, Math.sqrt(a * b));
}

/** The descending Landen moduli that follow k. */
function landen(k: number): number[] {
  let modulus = k;
  return Array.from({ length: 12 }, () => {
    modulus = (modulus / (1 + Math.sqrt(1 - modulus ** 2))) ** 2;
    return modulus;
  });
}

/** The ratio of the band edges that solves the degree equation, from the nome's theta series. */
function selectivity(order: number, k1: number): number {
  const periods = arithmeticGeometricMean(1, Math.sqrt(1 - k1 ** 2)) / arithmeticGeometricMean(1, k1);
  const q = Math.exp((-Math.PI * periods) / order);
  let [above, below] = [1, 1];
  for (let m = 1; m < 40; m++) {
    above += q ** (m * (m + 1));
    below += 2 * q ** (m * m);
  }
  return 4 * Math.sqrt(q) * (above / below) ** 2;
}

const elliptic: Prototype = (order, pass, stop) => {
  const k = selectivity(order, pass / stop);
  const moduli = [pass / stop, ...landen(pass / stop)];
  let y = 1 / pass;
  for (let n = 1; n < moduli.length; n++) y = (2 * y) / ((1 + moduli[n]) * (1 + Math.hypot(1, y * moduli[n - 1])));
  // Jacobi's cd, from the cosine that it tends to.
  const cd = (start: Complex) =>
    landen(k).reduceRight((w, m) => over(scaled(w, 1 + m), plus(ONE, scaled(times(w, w), m))), start);
  return (theta) => ({
    pole: turned(cd(cosine(theta, Math.asinh(y) / order))),
    zero: [0, 1 / (k * cd(cosine(theta, 0))[0])],
  });
};

export type IirFamily = 'butterworth' | 'chebyshev' | 'inverse_chebyshev' | 'elliptic';

export const PROTOTYPES: Record<IirFamily, Prototype> = {
  butterworth: () => (theta) => ({ pole: [-Math.sin(theta), Math.cos(theta)] }),
  chebyshev: (order, pass) => (theta) => ({ pole: turned(cosine(theta, Math.asinh(1 / pass) / order)) }),
  inverse_chebyshev: (order, _pass, stop) => (theta) => ({
    pole: over(ONE, turned(cosine(theta, Math.asinh(stop) / order))),
    zero: [0, -1 / Math.cos(theta)],
  }),
  elliptic,
};
