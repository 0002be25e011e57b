import type { Workspace } from '../memory/workspace.js';
import type { Samples } from '../stream/samples.js';
import { referenceDiscriminator } from './reference/discriminator.js';
import { simdDiscriminator } from './wasm/discriminator.js';

/** y[n] = scale·arg(x[n + 1]·x*[n]) on each channel, and 0 where either sample is 0. */
export type DiscriminatorKernel = (x: Samples, y: Samples) => void;

export function discriminatorKernel(scale: number, workspace: Workspace): DiscriminatorKernel {
  return workspace.backend === 'simd' ? simdDiscriminator(scale, workspace) : referenceDiscriminator(scale);
}
