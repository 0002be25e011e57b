import type { QuadratureKernels } from '../quadrature.js';

export const referenceQuadrature: QuadratureKernels = {
  map({ ii, iq, qi, qq, dc }, x, y) {
    for (let n = 0; n < x.length; n += 2) {
      y[n] = ii * x[n] + iq * x[n + 1] + dc.re;
      y[n + 1] = qi * x[n] + qq * x[n + 1] + dc.im;
    }
  },

  mean(x) {
    let re = 0;
    let im = 0;
    for (let n = 0; n < x.length; n += 2) {
      re += x[n];
      im += x[n + 1];
    }
    return { re: re / (x.length / 2), im: im / (x.length / 2) };
  },

  frames(x, { re, im }, window, hop, { data, stride, channels, length }) {
    for (let n = 0; n < channels; n++) {
      for (let m = 0, from = 2 * n, to = n * stride; m < length; m++, from += 2 * hop, to += 2) {
        data[to] = window[n] * (x[from] - re);
        data[to + 1] = window[n] * (x[from + 1] - im);
      }
    }
  },

  mirrors({ data, stride, channels, length }, sums) {
    sums.fill(0);
    for (let k = 0; k <= channels / 2; k++) {
      for (let a = k * stride, b = ((channels - k) % channels) * stride, m = 0; m < length; m++, a += 2, b += 2) {
        sums[4 * k] += data[a] * data[a] + data[a + 1] * data[a + 1];
        sums[4 * k + 1] += data[b] * data[b] + data[b + 1] * data[b + 1];
        sums[4 * k + 2] += data[a] * data[b] - data[a + 1] * data[b + 1];
        sums[4 * k + 3] += data[a] * data[b + 1] + data[a + 1] * data[b];
      }
    }
  },
};
