import type { Workspace } from '../../../memory/workspace.js';
import { LANES } from './fft-plan.js';

/**
 * The point of a batch for each of `size` samples. The same entries come before the address, so that a kernel can
 * start anywhere in the circle. Spare points follow, for a kernel that fills whole vectors.
 */
export function pointTable(size: number, workspace: Workspace, pointOf = (sample: number) => sample): number {
  const table = workspace.ints(2 * size + LANES);
  for (let n = 0; n < size + LANES; n++) table[size + n] = n < size ? pointOf(n) : n;
  return table.copyWithin(0, size, 2 * size).byteOffset + 4 * size;
}

/** As in assembly/lib/fold.ts. */
export const FILLINGS = { inOrder: 0, byTable: 1, realByTable: 2 } as const;

/** The quickest way to fill these points with samples of this width. */
export function fillingFor(size: number, width: 1 | 2, pointOf: (sample: number) => number): number {
  if (width === 1) return FILLINGS.realByTable;
  for (let n = 0; n < size; n++) if (pointOf(n) !== n) return FILLINGS.byTable;
  return FILLINGS.inOrder;
}
