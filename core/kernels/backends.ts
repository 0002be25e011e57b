import { PhasebankError } from '../errors.js';
import type { Host } from '../host.js';
import { whyNoHeap } from '../memory/heap.js';
import { defaultHost } from '../platform/default.js';
import type { Backend } from './backend.js';
import type { NativeHost } from './native/addon.js';
import { native } from './native/index.js';
import { reference } from './reference/index.js';
import { simd } from './wasm/index.js';

export type BackendName = 'native' | 'simd' | 'reference';

/** `auto` is the fastest that the host has. */
export type BackendChoice = 'auto' | BackendName;

/** A host that only keeps files in memory still runs in a process that may load native code. */
export const nativeOf = (host: Host): NativeHost | undefined => host.native ?? defaultHost().native;

/** Each gives its backend, or why the host lacks it. */
const LOADERS: Record<BackendName, (host: Host) => Backend | string> = {
  native(host) {
    const addon = whyNoHeap() ?? nativeOf(host)?.load() ?? 'this host cannot load native code';
    return typeof addon === 'string' ? addon : native(addon);
  },
  simd: () => whyNoHeap() ?? simd,
  reference: () => reference,
};

/** The fastest first. */
export const BACKEND_NAMES = /* @__PURE__ */ Object.keys(LOADERS) as BackendName[];

/** Undefined if the host has this backend. */
export function whyUnavailable(name: BackendName, host: Host): string | undefined {
  const loaded = LOADERS[name](host);
  return typeof loaded === 'string' ? loaded : undefined;
}

/** The one place where a name chooses a backend. Everything else goes by what the backend declares. */
export function backendNamed(choice: BackendChoice = 'auto', host = defaultHost()): Backend {
  const name = choice === 'auto' ? BACKEND_NAMES.find((each) => !whyUnavailable(each, host)) : choice;
  const loaded = LOADERS[name ?? 'reference'](host);
  if (typeof loaded !== 'string') return loaded;
  throw new PhasebankError(`the ${choice} backend is not available: ${loaded}`, {
    hint: '"phasebank backends" lists those that are, and with --build compiles the native one.',
  });
}
