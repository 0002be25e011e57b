/** The exports of the last module. Each may import the memory, and the exports of the one before from 'shaped'. */
export function instantiate(modules: readonly WebAssembly.Module[], memory: WebAssembly.Memory): WebAssembly.Exports {
  let shaped: WebAssembly.Exports = {};
  for (const module of modules) shaped = new WebAssembly.Instance(module, { env: { memory }, shaped }).exports;
  return shaped;
}
