import type { Workspace } from '../../memory/workspace.js';
import type { QuadratureKernels } from '../quadrature.js';
import { kernels } from './compiled/quadrature.js';

export function simdQuadrature(workspace: Workspace): QuadratureKernels {
  const { map, mean, frames, mirrors } = kernels();
  const result = workspace.doubles(2);
  return {
    map: ({ ii, iq, qi, qq, dc }, x, y) => map(x.byteOffset, y.byteOffset, x.length / 2, ii, iq, qi, qq, dc.re, dc.im),
    mean(x) {
      mean(x.byteOffset, x.length / 2, result.byteOffset);
      return { re: result[0], im: result[1] };
    },
    frames: (x, { re, im }, window, hop, { data, stride, channels, length }) =>
      frames(x.byteOffset, re, im, window.byteOffset, 8 * hop, data.byteOffset, 4 * stride, channels, length),
    mirrors: ({ data, stride, channels, length }, sums) =>
      mirrors(data.byteOffset, 4 * stride, channels, length, sums.byteOffset),
  };
}
