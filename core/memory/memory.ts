/** Where a backend keeps samples and tables. */
export interface Memory {
  /** Zeroed bytes. */
  allocate(bytes: number): Uint8Array;
  free(view: ArrayBufferView): void;
  /** Whether the backend's kernels can work on this array where it lies. */
  holds(view: ArrayBufferView): boolean;
}

/** Ordinary typed arrays, which the garbage collector frees. */
export const plainMemory: Memory = {
  allocate: (bytes) => new Uint8Array(bytes),
  free() {},
  holds: () => true,
};
