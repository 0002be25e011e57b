// The compiled kernels of c/, as JavaScript sees them.
import type { Call } from '../../threads/command-buffer.js';

export type KernelName =
  | 'channelize'
  | 'channelizeAt'
  | 'synthesize'
  | 'filter'
  | 'mix'
  | 'interpolate'
  | 'trackCarrier'
  | 'decodeU8'
  | 'decodeS8'
  | 'decodeS16'
  | 'transpose'
  | 'firstNonFinite';

/** Its numbers are those that its C function takes, in that order. It gives NaN if they lead outside the memory. */
export type AddonKernel = (memory: Uint8Array, ...numbers: number[]) => number;

export type NativeCalls = Readonly<Record<KernelName, Call>>;

export interface Addon {
  /** From where a worker thread loads it. */
  readonly path: string;
  /** The instruction set that the kernels use, such as AVX2. */
  readonly instructions: string;
  readonly kernels: Readonly<Record<KernelName, AddonKernel>>;
}

export interface NativeHost {
  /** The addon, or why there is none. */
  load(): Addon | string;
  /** Compiles the addon, unless it is up to date. */
  build(): void;
}

/** The kernel as a call on this memory. */
export function bind(kernel: AddonKernel, memory: WebAssembly.Memory): Call {
  let bytes = new Uint8Array(memory.buffer);
  return (...numbers) => {
    let result = kernel(bytes, ...numbers);
    if (!Number.isNaN(result)) return result;
    // The memory may have grown, which a worker thread learns only when it asks.
    memory.grow(0);
    bytes = new Uint8Array(memory.buffer);
    result = kernel(bytes, ...numbers);
    if (!Number.isNaN(result)) return result;
    throw new RangeError(`the native kernel ${kernel.name} refused a call that would leave its memory`);
  };
}
