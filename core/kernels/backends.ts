import type { Backend } from './backend.js';
import { reference } from './reference/index.js';
import { simd } from './wasm/index.js';

const BACKENDS = { simd, reference } satisfies Record<string, Backend>;

export type BackendName = keyof typeof BACKENDS;

export const BACKEND_NAMES = /* @__PURE__ */ Object.keys(BACKENDS) as BackendName[];

/** The one place where a name chooses a backend. Everything else goes by what the backend declares. */
export const backendNamed = (name: BackendName): Backend => BACKENDS[name];
