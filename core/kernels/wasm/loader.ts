import { heap } from '../../memory/heap.js';
import type { KernelSet } from '../../threads/thread-pool.js';
import { instantiate } from './instantiate.js';

/** Call it for the kernels of one file in assembly/. They are compiled when they are first asked for. */
export interface KernelModule<Exports> extends KernelSet<Exports> {
  /** The same kernels, taking what they import from the module that is written for this shape. */
  linkedTo<Shape>(write: (shape: Shape) => WebAssembly.Module, shape: Shape): KernelModule<Exports>;
}

export function lazyModule<Exports>(base64: string): KernelModule<Exports> {
  let module: WebAssembly.Module | undefined;
  const compiled = () => {
    module ??= new WebAssembly.Module(decode(base64));
    return module;
  };
  // The channels of a bundle, and the runs of a study, ask for one shape many times in a row.
  let latest: { write: unknown; key: string; kernels: KernelModule<Exports> } | undefined;
  const linkedTo: KernelModule<Exports>['linkedTo'] = (write, shape) => {
    const key = JSON.stringify([shape]);
    if (latest?.write !== write || latest.key !== key) latest = { write, key, kernels: linked(write(shape)) };
    return latest.kernels;
  };
  const linked = (...libraries: WebAssembly.Module[]): KernelModule<Exports> => {
    let exports: Exports | undefined;
    const modules = () => [...libraries, compiled()];
    const load = () => {
      exports ??= instantiate(modules(), heap().memory) as Exports;
      return exports;
    };
    return Object.assign(load, { origin: () => ({ modules: modules() }), linkedTo });
  };
  return linked();
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
