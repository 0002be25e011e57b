import type { Workspace } from '../../memory/workspace.js';
import type { Rational } from '../../stream/rational.js';
import type { MixerKernel } from '../mixer.js';
import { oscillatorTable } from '../wasm/mixer.js';
import type { NativeCalls } from './addon.js';
import { rowsOf } from './layout.js';

export function nativeMixer(cycles: readonly Rational[], { mix }: NativeCalls, workspace: Workspace): MixerKernel {
  const { oscillators, gain } = oscillatorTable(cycles, workspace);
  return (x, y, position) => {
    const xStride = x.channels === 1 ? 0 : 4 * x.stride;
    mix(y.channels, x.width, x.length, oscillators, x.data.byteOffset, xStride, ...rowsOf(y), position, gain);
  };
}
