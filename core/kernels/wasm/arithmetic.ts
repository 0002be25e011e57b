import type { ArithmeticKernels } from '../arithmetic.js';
import { kernels } from './compiled/arithmetic.js';

export const simdArithmetic: ArithmeticKernels = {
  copy: (x, y) => kernels().copy(x.byteOffset, y.byteOffset, x.length),
  copyChannels: (x, y) =>
    kernels().copyRuns(
      x.data.byteOffset,
      4 * x.stride,
      y.data.byteOffset,
      4 * y.stride,
      x.channels,
      x.length * x.width,
    ),
  realPart: (x, y) => kernels().realPart(x.byteOffset, y.byteOffset, x.length),
  scale: (x, y, gain) => kernels().scale(x.byteOffset, y.byteOffset, x.length, gain),
  realTimesComplex: (x, y, re, im) => kernels().realTimesComplex(x.byteOffset, y.byteOffset, x.length, re, im),
  complexTimesComplex: (x, y, re, im) => kernels().complexTimesComplex(x.byteOffset, y.byteOffset, x.length, re, im),
  add: (a, b, y) => kernels().add(a.byteOffset, b.byteOffset, y.byteOffset, a.length),
  sum: (x, y) => kernels().sum(x.data.byteOffset, 4 * x.stride, x.channels, y.byteOffset, y.length),
  energy: (x, from, to) => kernels().energy(x.byteOffset + 4 * from, to - from),
};
