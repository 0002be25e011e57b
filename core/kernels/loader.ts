import { heap } from './heap.js';

/** The kernels of one file in assembly/, compiled when they are first asked for. */
export function lazyModule<Exports>(base64: string): () => Exports {
  let exports: Exports | undefined;
  return () => {
    if (!exports) {
      const text = atob(base64);
      const bytes = new Uint8Array(text.length);
      for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
      const imports = { env: { memory: heap().memory } };
      exports = new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports as Exports;
    }
    return exports;
  };
}
