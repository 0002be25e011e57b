import { heap } from './heap.js';

/** Call it for the kernels of one file in assembly/. They are compiled when they are first asked for. */
export interface KernelModule<Exports> {
  (): Exports;
  /** What a worker thread needs to have the same kernels. */
  compiled(): WebAssembly.Module;
}

export function lazyModule<Exports>(base64: string): KernelModule<Exports> {
  let module: WebAssembly.Module | undefined;
  let exports: Exports | undefined;
  const compiled = () => {
    module ??= new WebAssembly.Module(decode(base64));
    return module;
  };
  const load = () => {
    exports ??= new WebAssembly.Instance(compiled(), { env: { memory: heap().memory } }).exports as Exports;
    return exports;
  };
  return Object.assign(load, { compiled });
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
