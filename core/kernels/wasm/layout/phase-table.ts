// How the taps of a filter that works between samples lie in memory.

import type { Workspace } from '../../../memory/workspace.js';
import type { PhasedTaps } from '../../phases.js';
import { clearResidues } from '../headroom.js';

interface TableLayout {
  /** Taps in a row, padded with zeros past the span. */
  readonly window: number;
  /** Each tap is stored once for each float of a sample. */
  readonly width: 1 | 2;
  /** Whether g(0) comes last, to meet the newest sample of a window. */
  readonly reversed: boolean;
  /** A factor on every tap. */
  readonly scale?: number;
}

/** The address of a row for each phase, and of one more to blend the last with. */
export function phaseTable({ taps, phases }: PhasedTaps, layout: TableLayout, workspace: Workspace): number {
  const { window, width, reversed, scale = 1 } = layout;
  const table = workspace.floats((phases + 1) * window * width);
  for (let phase = 0; phase <= phases; phase++) {
    for (let r = 0, i = phase; i < taps.length; r++, i += phases) {
      const at = width * (phase * window + (reversed ? window - 1 - r : r));
      table[at] = scale * taps[i];
      table[at + width - 1] = scale * taps[i];
    }
  }
  return clearResidues(table).byteOffset;
}
