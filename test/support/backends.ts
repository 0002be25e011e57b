import { BACKEND_NAMES, whyUnavailable } from '../../core/kernels/backends.js';
import { nodeHost, useNode } from '../../host/node/index.js';

useNode();

/** Those that this machine has. */
export const BACKENDS = BACKEND_NAMES.filter((name) => !whyUnavailable(name, nodeHost));

/** Those that work in float32, and on threads. */
export const VECTOR_BACKENDS = BACKENDS.filter((name) => name !== 'reference');
