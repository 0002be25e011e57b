// Backends differ by rounding, so all the parts of one job must come from the same one.
import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import {
  BACKEND_NAMES,
  type BackendChoice,
  type BackendName,
  backendNamed,
  whyUnavailable,
} from '../../core/kernels/backends.js';
import { shardFoldersIn } from './gather.js';
import type { Job } from './job.js';
import { MANIFEST, MANIFEST_NAME } from './shard.js';

export const backendOf = (job?: Job): BackendName | undefined =>
  BACKEND_NAMES.find((name) => name === job?.facts['--backend']);

/** The job of the first shard in this folder that has one. */
export function jobOfShardsIn(host: Host, out: string): Job | undefined {
  for (const folder of shardFoldersIn(host, out)) {
    const manifest = MANIFEST.read(host, host.join(folder, MANIFEST_NAME));
    if (manifest) return manifest.job;
  }
  return undefined;
}

/** `auto` keeps to the backend on which the work was begun. */
export function backendToContinue(host: Host, choice: BackendChoice, begun?: Job): BackendName {
  const earlier = choice === 'auto' ? backendOf(begun) : undefined;
  const reason = earlier && whyUnavailable(earlier, host);
  if (!reason) return backendNamed(earlier ?? choice, host).name;
  throw new PhasebankError(`this work was begun on the ${earlier} backend, which is not available: ${reason}`, {
    hint: 'Compile it with "phasebank backends --build", or start afresh in another folder.',
  });
}
