import type { Backend, Kernels } from '../kernels/backend.js';
import { Samples, type Shape } from '../stream/samples.js';
import { ThreadPool } from '../threads/thread-pool.js';
import type { Memory } from './memory.js';

/** A core fetches ahead as far as the end of a page, and would keep taking lines from a thread that works beside it. */
const MARGIN_BYTES = 4096;

/** The memory and the kernels of one block in one run. */
export class Workspace {
  /** The backend's name, for display. */
  readonly backend: string;
  /** @internal */
  readonly kernels: Kernels;
  private readonly memory: Memory;
  private readonly held = new Set<ArrayBufferView>();

  /** @internal */
  constructor(
    backend: Backend,
    /** @internal */
    readonly pool = new ThreadPool(),
  ) {
    this.backend = backend.name;
    this.memory = backend.memory;
    this.kernels = backend.kernels(this);
  }

  floats(length: number): Float32Array {
    return this.allocate(Float32Array, length);
  }

  doubles(length: number): Float64Array {
    return this.allocate(Float64Array, length);
  }

  ints(length: number): Int32Array {
    return this.allocate(Int32Array, length);
  }

  bytes(length: number): Uint8Array {
    return this.allocate(Uint8Array, length);
  }

  /** The address of working memory for each thread of the pool. */
  scratch(bytes: number): (thread: number) => number {
    const addresses: number[] = [];
    return (thread) => {
      addresses[thread] ??= this.bytes(bytes + 2 * MARGIN_BYTES).byteOffset + MARGIN_BYTES;
      return addresses[thread];
    };
  }

  /** One of these for each thread that does jobs, made when it first asks. */
  perThread<Given extends unknown[], T>(make: (...given: Given) => T): (...given: Given) => T {
    const made: T[] = [];
    return (...given) => {
      made[this.pool.thread] ??= make(...given);
      return made[this.pool.thread];
    };
  }

  /** A reusable buffer for a block's output. */
  buffer(shape: Shape): SampleBuffer {
    return new SampleBuffer(shape, this);
  }

  /** Whether the kernels can work on this array where it lies. */
  reaches(view: ArrayBufferView): boolean {
    return this.memory.holds(view);
  }

  free(view: ArrayBufferView): void {
    // An earlier job may still be using it. It stays until the run ends.
    if (this.pool.inJob) return;
    if (this.held.delete(view)) this.memory.free(view);
  }

  release(): void {
    for (const view of this.held) this.free(view);
  }

  private allocate<T extends ArrayBufferView>(Type: ArrayType<T>, length: number): T {
    const size = length * Type.BYTES_PER_ELEMENT;
    const { buffer, byteOffset } = this.memory.allocate(size);
    const view = new Type(buffer, byteOffset, length);
    this.held.add(view);
    return view;
  }
}

interface ArrayType<T> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** A kernel may write this many samples past the end of each channel of a buffer, so that it needs no scalar tail. */
export const SPARE_SAMPLES = 8;

const LINE_FLOATS = 16;

/** Room for samples, which grows as needed and is then used again for every chunk. */
export class SampleBuffer {
  private data: Float32Array = new Float32Array(0);
  private stride = 0;

  constructor(
    private readonly shape: Shape,
    private readonly workspace: Workspace,
  ) {}

  /** `length` samples a channel, to be overwritten. They stay valid until the next call. */
  take(length: number): Samples {
    const floats = (length + SPARE_SAMPLES) * this.shape.width;
    if (floats > this.stride) {
      // An odd number of cache lines, so that the channels fall in different cache sets.
      this.stride = (Math.ceil((floats * 1.0625) / LINE_FLOATS) | 1) * LINE_FLOATS;
      this.workspace.free(this.data);
      this.data = this.workspace.floats(this.stride * this.shape.channels);
    }
    return new Samples(this.data, this.shape, length, this.stride);
  }

  zeros(length: number): Samples {
    const samples = this.take(length);
    this.data.fill(0);
    return samples;
  }

  copyOf(source: Samples): Samples {
    const samples = this.take(source.length);
    source.copyTo(samples);
    return samples;
  }
}
