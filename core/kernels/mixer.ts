import type { Workspace } from '../memory/workspace.js';
import type { Rational } from '../stream/rational.js';
import type { Samples } from '../stream/samples.js';
import { referenceMixer } from './reference/mixer.js';
import { simdMixer } from './wasm/mixer.js';

/**
 * y_c[n] = x_c[n]·exp(j2π·cycles[c]·(position + n)).
 * An `x` of one channel feeds them all.
 */
export type MixerKernel = (x: Samples, y: Samples, position: number) => void;

export function mixerKernel(cycles: readonly Rational[], workspace: Workspace): MixerKernel {
  return workspace.backend === 'simd' ? simdMixer(cycles, workspace) : referenceMixer(cycles);
}
