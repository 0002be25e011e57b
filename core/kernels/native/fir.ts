import type { Workspace } from '../../memory/workspace.js';
import type { FirKernel, FirOptions } from '../fir.js';
import { byPhase, simdFir } from '../wasm/fir.js';
import type { NativeCalls } from './addon.js';
import { LINE_FLOATS, rowsOf } from './layout.js';

export function nativeFir(options: FirOptions, width: 1 | 2, { filter }: NativeCalls, workspace: Workspace): FirKernel {
  return simdFir(options, width, workspace, {
    rowFloats: LINE_FLOATS,
    mostAcross: 2,
    schedule(polyphase, across, pool) {
      const { up, down, span, table } = polyphase;
      // The outputs of one phase lie apart, and storing them one by one leaves wider vectors no gain.
      if (across && up > 1) return byPhase(polyphase, across, pool);
      return (x, y, time, from, to, gain) => {
        const [[window, xStride], [output, yStride]] = [rowsOf(x, Math.floor(time / up)), rowsOf(y)];
        const rows = [window + from * xStride, xStride, output + from * yStride, yStride];
        filter(width, span, up, down, Number(across), table, gain, to - from, y.length, time % up, ...rows);
      };
    },
  });
}
