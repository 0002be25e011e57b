import type { Addon } from '../../../core/kernels/native/addon.js';

/** The kernels for the best instruction set that this processor has. Undefined if it has none of them. */
export function openAddon(path: string): Addon | undefined {
  const module = { exports: {} as Record<string, Addon['kernels']> };
  process.dlopen(module, path);
  const [best] = Object.entries(module.exports);
  return best && { path, instructions: best[0], kernels: best[1] };
}
