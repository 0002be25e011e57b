import { kaiserWindow } from './kaiser.js';

/** w[n] = Σ (−1)^k·a[k]·cos(2πkn/(L − 1)). */
const COSINE_SUMS = {
  rectangular: [1],
  hann: [0.5, 0.5],
  hamming: [0.54, 0.46],
  blackman: [0.42, 0.5, 0.08],
  blackman_harris: [0.35875, 0.48829, 0.14128, 0.01168],
  nuttall: [0.3635819, 0.4891775, 0.1365995, 0.0106411],
  flat_top: [0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368],
};

export type WindowName = keyof typeof COSINE_SUMS | 'bartlett' | 'kaiser';
export const WINDOW_NAMES = [...Object.keys(COSINE_SUMS), 'bartlett', 'kaiser'] as WindowName[];

/** A symmetric window. Only Kaiser's has a `beta`. */
export function windowOf(name: WindowName, length: number, beta: number): Float64Array {
  if (length === 1) return Float64Array.of(1);
  if (name === 'kaiser') return kaiserWindow(length, beta);
  return Float64Array.from({ length }, (_, n) => {
    const fromCentre = Math.abs(2 * n - length + 1) / (length - 1);
    if (name === 'bartlett') return 1 - fromCentre;
    return COSINE_SUMS[name].reduce((sum, a, k) => sum + a * Math.cos(Math.PI * k * fromCentre), 0);
  });
}
