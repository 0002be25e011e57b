import { PhasebankError } from '../errors.js';
import type { Memory } from './memory.js';

const PAGE = 65_536;
const MOST_PAGES = 65_536;

/** A kernel may read or write this far past the end of any allocation, so that it needs no scalar tail. */
export const SLACK_BYTES = 320;

/**
 * The one memory that all kernels work in, and a pool of its blocks by size.
 * It is shared: growing it then leaves earlier views valid, and worker threads can use it.
 */
class Heap implements Memory {
  readonly memory = new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true });
  private readonly buffers = new WeakSet<ArrayBufferLike>();
  private readonly pool = new Map<number, number[]>();
  private top = 1024;

  /** Zeroed bytes, aligned to a cache line. */
  allocate(bytes: number): Uint8Array {
    const size = blockSize(bytes);
    const reused = this.pool.get(size)?.pop();
    const address = reused ?? this.extend(size);
    const { buffer } = this.memory;
    this.buffers.add(buffer);
    if (reused !== undefined) new Uint8Array(buffer, address, bytes + SLACK_BYTES).fill(0);
    return new Uint8Array(buffer, address, bytes);
  }

  free({ byteOffset, byteLength }: ArrayBufferView): void {
    const size = blockSize(byteLength);
    const blocks = this.pool.get(size);
    if (blocks) blocks.push(byteOffset);
    else this.pool.set(size, [byteOffset]);
  }

  holds(view: ArrayBufferView): boolean {
    return this.buffers.has(view.buffer);
  }

  private extend(size: number): number {
    const address = this.top;
    const pages = Math.ceil((address + size) / PAGE);
    if (pages > MOST_PAGES) {
      throw new PhasebankError('the graph needs more than the 4 GiB that its kernels can address', {
        hint: 'Try fewer channels, fewer taps or a smaller chunk.',
      });
    }
    const held = this.memory.buffer.byteLength / PAGE;
    // Pages cost nothing until they are touched, and each growth is a system call.
    if (pages > held) this.memory.grow(Math.min(MOST_PAGES, pages + 256) - held);
    this.top += size;
    return address;
  }
}

/** Four sizes an octave, so that freed blocks fit later requests and waste at most a quarter. */
function blockSize(bytes: number): number {
  const step = Math.max(64, 2 ** (Math.floor(Math.log2(bytes + 1)) - 2));
  return Math.ceil(bytes / step) * step + SLACK_BYTES;
}

let instance: Heap | undefined;

/** Made on first use, so that the reference backend needs no WebAssembly. */
export function heap(): Heap {
  instance ??= new Heap();
  return instance;
}

let refusal: string | undefined;

/** An engine reserves gigabytes of addresses for a memory of any size, which `ulimit -v` may forbid. */
export function whyNoHeap(): string | undefined {
  try {
    if (refusal === undefined) heap();
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    refusal = 'the address space is too limited for WebAssembly; set NODE_OPTIONS=--disable-wasm-trap-handler';
  }
  return refusal;
}

/** The heap as a backend's memory. A view's `byteOffset` is its address. */
export const sharedMemory: Memory = {
  allocate: (bytes) => heap().allocate(bytes),
  free: (view) => heap().free(view),
  holds: (view) => heap().holds(view),
};
