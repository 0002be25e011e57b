import { PhasebankError } from '../core/errors.js';
import { BACKEND_NAMES, type BackendName, backendNamed, nativeOf, whyUnavailable } from '../core/kernels/backends.js';
import { type HostOptions, hostOf } from './files.js';
import { requireKnownOptions } from './options.js';

export interface BackendStatus {
  readonly name: BackendName;
  readonly available: boolean;
  /** Why it is not available, or else null. */
  readonly reason: string | null;
  readonly description: string;
}

export interface BackendsOptions extends HostOptions {
  /** First compile the native backend with the system's C compiler, unless it loads already. */
  readonly build?: boolean;
}

/** The backends, fastest first, and the one that `auto` chooses. */
export function listBackends(options: BackendsOptions = {}): { backends: BackendStatus[]; auto: BackendName } {
  requireKnownOptions(options, ['build', 'host']);
  const host = hostOf(options);
  const native = nativeOf(host);
  if (options.build) {
    if (!native) throw new PhasebankError('this host cannot build native code');
    native.build();
  }
  const addon = native?.load();
  const descriptions = {
    native: `C, compiled for this machine${typeof addon === 'object' ? `, with ${addon.instructions}` : ''}`,
    simd: 'WebAssembly, with the same bits on every machine',
    reference: 'plain TypeScript, written to be read',
  };
  const backends = BACKEND_NAMES.map((name) => {
    const reason = whyUnavailable(name, host) ?? null;
    return { name, available: reason === null, reason, description: descriptions[name] };
  });
  return { backends, auto: backendNamed('auto', host).name };
}
