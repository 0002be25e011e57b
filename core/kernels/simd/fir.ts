import { gcd } from '../../stream/rational.js';
import { kernels } from '../compiled/fir.js';
import type { FirKernel, FirOptions } from '../fir.js';
import type { Workspace } from '../workspace.js';

/** The kernel across outputs adds a whole row in float32, so longer rows would lose precision. */
const LONGEST_ACROSS = 128;

export function simdFir(options: FirOptions, width: 1 | 2, workspace: Workspace): FirKernel {
  const { taps, interpolation, decimation, offset } = options;
  // With a common factor in U and D, only every such tap is ever used.
  const common = gcd(interpolation, decimation);
  const [up, down] = [interpolation / common, decimation / common];
  const used = Math.ceil(taps.length / interpolation);
  const across = down === 1 && used <= LONGEST_ACROSS;
  const multiple = across ? 1 : 4 / width;
  const rowLength = Math.ceil(used / multiple) * multiple;

  // The padding goes at the old end of a row, where it meets real samples and never stray memory.
  const rows = workspace.floats(up * rowLength * width);
  for (let r = offset % common, i = 0; r < taps.length; r += common, i++) {
    const at = ((i % up) * rowLength + rowLength - 1 - Math.floor(i / up)) * width;
    rows[at] = taps[r];
    rows[at + width - 1] = taps[r];
  }

  const { filter } = kernels();
  const layout = [rows.byteOffset, 4 * width * rowLength, Number(across), up, down, width] as const;
  return {
    depth: rowLength - 1,
    filter(x, y, time, from, to) {
      const phase = Math.floor((time % interpolation) / common);
      const window = x.data.byteOffset + 4 * (from * x.stride + width * Math.floor(time / interpolation));
      const output = y.data.byteOffset + 4 * from * y.stride;
      filter(...layout, phase, window, 4 * x.stride, output, 4 * y.stride, to - from, y.length);
    },
  };
}
