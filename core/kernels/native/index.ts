import { heap } from '../../memory/heap.js';
import type { KernelSet } from '../../threads/thread-pool.js';
import type { Backend } from '../backend.js';
import type { Bank } from '../channelizer.js';
import type { SynthesisBank } from '../synthesizer.js';
import { simd } from '../wasm/index.js';
import { type Addon, type AddonKernel, bind, type NativeCalls } from './addon.js';
import { nativeChannelizer, nativeFractionalChannelizer } from './channelizer.js';
import { nativeConvert } from './convert.js';
import { nativeFir } from './fir.js';
import { nativeLoops } from './loops.js';
import { nativeMixer } from './mixer.js';
import { nativeSynthesizer } from './synthesizer.js';

// The smallest banks leave most of a wide vector empty, and run faster on `simd`.
const suitsReceiver = ({ paths, window }: Bank) => paths > 4 || window >= 32 * paths;
const suitsTransmitter = ({ interpolation }: SynthesisBank) => interpolation >= 4;

/** `simd`, with its heaviest kernels replaced by those in c/. They work in the same memory, on the same threads. */
export function native({ path, kernels }: Addon): Backend {
  let exports: NativeCalls | undefined;
  const load = () => {
    const bound = ([name, kernel]: [string, AddonKernel]) => [name, bind(kernel, heap().memory)];
    exports ??= Object.fromEntries(Object.entries(kernels).map(bound)) as NativeCalls;
    return exports;
  };
  const set: KernelSet<NativeCalls> = Object.assign(load, { origin: () => ({ addon: path }) });
  return {
    ...simd,
    name: 'native',
    kernels(workspace) {
      const inherited = simd.kernels(workspace);
      const calls = workspace.pool.kernels(set);
      return {
        ...inherited,
        convert: nativeConvert(inherited.convert, calls, workspace.pool),
        mixer: (cycles) => nativeMixer(cycles, calls, workspace),
        loops: () => nativeLoops(inherited.loops(), calls),
        fir: (options, width) => nativeFir(options, width, calls, workspace),
        channelizer: (bank) =>
          suitsReceiver(bank) ? nativeChannelizer(bank, calls, workspace) : inherited.channelizer(bank),
        fractionalChannelizer: (bank) =>
          bank.rotators ? inherited.fractionalChannelizer(bank) : nativeFractionalChannelizer(bank, calls, workspace),
        synthesizer: (bank) =>
          suitsTransmitter(bank) ? nativeSynthesizer(bank, calls, workspace) : inherited.synthesizer(bank),
      };
    },
  };
}
