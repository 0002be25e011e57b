import type { Workspace } from '../memory/workspace.js';
import type { Samples, Shape } from '../stream/samples.js';
import type { AnalyzerKernel, Bank } from './channelizer.js';
import { referenceRotatorBank, referenceRotators } from './reference/rotators.js';
import { simdRotatorBank, simdRotators } from './wasm/rotators.js';

/** y_k = Σ_i x_i·exp(j2πki/M) across the M channels of `x`, at each instant. */
export type RotatorKernel = (x: Samples, y: Samples) => void;

/** `bins` has the k of each output channel, from 0 up to M. */
export function rotatorKernel(bins: readonly number[], input: Shape, workspace: Workspace): RotatorKernel {
  return workspace.backend === 'simd' ? simdRotators(bins, input, workspace) : referenceRotators(bins, input);
}

/** The polyphase receiver with a rotator for each channel. */
export function rotatorBankKernel(bank: Bank, workspace: Workspace): AnalyzerKernel {
  return workspace.backend === 'simd' ? simdRotatorBank(bank, workspace) : referenceRotatorBank(bank);
}
