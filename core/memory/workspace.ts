import { Samples, type Shape } from '../stream/samples.js';
import { SOLO, type Team } from '../threads/thread-pool.js';
import { heap } from './heap.js';

export const BACKENDS = ['simd', 'reference'] as const;
export type Backend = (typeof BACKENDS)[number];

/** A core fetches ahead as far as the end of a page, and would keep taking lines from a thread that works beside it. */
const MARGIN_BYTES = 4096;

/** The memory of one block in one run. On `simd` it lies in the kernels' heap, where `byteOffset` is the address. */
export class Workspace {
  private readonly held = new Set<ArrayBufferView>();

  constructor(
    readonly backend: Backend,
    /** @internal */
    readonly team: Team = SOLO,
  ) {}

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

  /** The address of working memory for each thread of the team, by seat. */
  scratch(bytes: number): (seat: number) => number {
    const addresses: number[] = [];
    return (seat) => {
      addresses[seat] ??= this.bytes(bytes + 2 * MARGIN_BYTES).byteOffset + MARGIN_BYTES;
      return addresses[seat];
    };
  }

  /** One of these for each thread that does jobs, made when it first asks. */
  perThread<Given extends unknown[], T>(make: (...given: Given) => T): (...given: Given) => T {
    const made: T[] = [];
    return (...given) => {
      made[this.team.seat] ??= make(...given);
      return made[this.team.seat];
    };
  }

  /** A reusable buffer for a block's output. */
  buffer(shape: Shape): SampleBuffer {
    return new SampleBuffer(shape, this);
  }

  /** Whether the kernels can work on this array where it lies. */
  reaches(view: ArrayBufferView): boolean {
    return this.backend === 'reference' || heap().holds(view);
  }

  free(view: ArrayBufferView): void {
    // An earlier job may still be using it. It stays until the run ends.
    if (this.team.inJob) return;
    if (this.held.delete(view) && this.backend === 'simd') heap().free(view);
  }

  release(): void {
    for (const view of this.held) this.free(view);
  }

  private allocate<T extends ArrayBufferView>(Type: ArrayType<T>, length: number): T {
    const size = length * Type.BYTES_PER_ELEMENT;
    const { buffer, byteOffset } = this.backend === 'simd' ? heap().allocate(size) : new Uint8Array(size);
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
