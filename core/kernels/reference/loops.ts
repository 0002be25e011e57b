import { IMPULSE, INTERPOLATOR_PHASES, type LoopKernels, SILENT } from '../loops.js';

const { fround } = Math;

/** Σ a[i + r·aStep]·b[j + r·bStep] over `count` terms, in float32. */
function dot(a: Float32Array, i: number, aStep: number, b: Float32Array, j: number, bStep: number, count: number) {
  let sum = 0;
  for (let r = 0; r < count; r++) sum = fround(sum + fround(a[i + r * aStep] * b[j + r * bStep]));
  return sum;
}

export const referenceLoops: LoopKernels = {
  interpolate(rows, taps, x, n, { fraction, step, first, end }, y) {
    const h = new Float32Array(taps);
    const everyFourth = (r: number, at: number) => dot(h, r, 4, x, at + 2 * r, 8, taps / 4);
    for (let i = first, o = 0; i < end; i++) {
      const position = (fraction + i * step) * INTERPOLATOR_PHASES;
      const row = (Math.floor(position) % INTERPOLATOR_PHASES) * taps;
      const between = fround(position - Math.floor(position));
      for (let r = 0; r < taps; r++)
        h[r] = rows[row + r] + fround(between * fround(rows[row + taps + r] - rows[row + r]));
      const start = 2 * (n + Math.floor(position / INTERPOLATOR_PHASES));
      for (const at of [start, start + 1]) {
        y[o++] = fround(everyFourth(0, at) + everyFourth(2, at)) + fround(everyFourth(1, at) + everyFourth(3, at));
      }
    }
  },

  correlate(c, x, n, count, y) {
    const sum = (part: number, at: number) => dot(c, part, 2, x, at, 2, c.length / 2);
    for (let i = 0, at = 2 * n; i < count; i++, at += 2) {
      y[2 * i] = sum(0, at) - sum(1, at + 1);
      y[2 * i + 1] = sum(0, at + 1) + sum(1, at);
    }
  },

  trackCarrier(decisions, steps, x, from, to, state, { factors, frequencies, errors, leads }) {
    const { points } = decisions;
    const direction = Math.sign(to - from);
    const ceiling = 2 * decisions.margin ** 2;
    let { re: factorRe, im: factorIm, frequency } = state;
    let turnRe = Math.cos(frequency);
    let turnIm = -direction * Math.sin(frequency);
    for (let n = from; n !== to; n += direction) {
      factors[2 * n] = factorRe;
      factors[2 * n + 1] = factorIm;
      frequencies[n] = frequency;
      const re = x[2 * n] * factorRe - x[2 * n + 1] * factorIm;
      const im = x[2 * n] * factorIm + x[2 * n + 1] * factorRe;
      const nextRe = factorRe * turnRe - factorIm * turnIm;
      const nextIm = factorRe * turnIm + factorIm * turnRe;
      const point = 2 * decisions.nearest(re, im);
      const errorRe = points[point] - re;
      const errorIm = points[point + 1] - im;
      const error = errorRe * errorRe + errorIm * errorIm;
      errors[n] = error < IMPULSE ? Math.min(error, ceiling) : ceiling;
      if (!(error < IMPULSE && re * re + im * im > SILENT)) {
        leads[n] = 0;
        factorRe = nextRe;
        factorIm = nextIm;
        continue;
      }
      const lead = im * points[point] - re * points[point + 1];
      leads[n] = lead;
      // Both corrections are small, so exp(−jθ) is 1 − θ²/2 − jθ.
      const phase = steps.phase * lead;
      const gain = 1 - (phase * phase) / 2 + steps.gain * (errorRe * points[point] + errorIm * points[point + 1]);
      factorRe = nextRe * gain + nextIm * phase;
      factorIm = nextIm * gain - nextRe * phase;
      const faster = steps.frequency * lead;
      const keep = 1 - (faster * faster) / 2;
      const turned = turnRe * keep + turnIm * faster;
      turnIm = turnIm * keep - turnRe * faster;
      turnRe = turned;
      frequency += direction * faster;
    }
  },
};
