/** The exports of the last module. Each may import the memory, and the exports of the one before from 'sliding'. */
export function instantiate(modules: readonly WebAssembly.Module[], memory: WebAssembly.Memory): WebAssembly.Exports {
  let sliding: WebAssembly.Exports = {};
  for (const module of modules) sliding = new WebAssembly.Instance(module, { env: { memory }, sliding }).exports;
  return sliding;
}
