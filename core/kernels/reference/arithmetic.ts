import type { ArithmeticKernels } from '../arithmetic.js';

export const referenceArithmetic: ArithmeticKernels = {
  copy: (x, y) => y.set(x),

  copyChannels: (x, y) => x.copyTo(y),

  realPart(x, y) {
    for (let n = 0; n < y.length; n++) y[n] = x[2 * n];
  },

  scale(x, y, gain) {
    for (let i = 0; i < x.length; i++) y[i] = x[i] * gain;
  },

  realTimesComplex(x, y, re, im) {
    for (let n = 0; n < x.length; n++) {
      y[2 * n] = x[n] * re;
      y[2 * n + 1] = x[n] * im;
    }
  },

  complexTimesComplex(x, y, re, im) {
    for (let i = 0; i < x.length; i += 2) {
      y[i] = x[i] * re - x[i + 1] * im;
      y[i + 1] = x[i] * im + x[i + 1] * re;
    }
  },

  add(a, b, y) {
    for (let i = 0; i < a.length; i++) y[i] = a[i] + b[i];
  },

  energy: (x, from, to) => x.subarray(from, to).reduce((total, value) => total + value * value, 0),

  sum({ data, channels, stride }, y) {
    for (let i = 0; i < y.length; i++) {
      let total = 0;
      for (let c = 0; c < channels; c++) total += data[c * stride + i];
      y[i] = total;
    }
  },
};
