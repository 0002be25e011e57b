// How a receiver's taps lie in memory, and how written code steps through them.

import type { Workspace } from '../../../memory/workspace.js';
import type { Bank } from '../../channelizer.js';
import { type Code, get, integer, minus, plus, set } from '../codegen/wasm-writer.js';
import { clearResidues } from '../headroom.js';

const STRIP_FLOATS = 8;

/** The taps as assembly/lib/fold.ts reads them: oldest sample's first, and once for each float of a sample. */
export function tapStrips(bank: Bank, scale: number, workspace: Workspace, floats = STRIP_FLOATS): number {
  const { paths, taps, width, window } = bank;
  const depth = window / paths;
  const strips = workspace.floats(Math.ceil((paths * width) / floats) * depth * floats);
  for (let r = 0; r < taps.length; r++) {
    const position = window - 1 - r;
    const column = (position % paths) * width;
    const vector = Math.floor(column / floats) * depth + Math.floor(position / paths);
    const at = vector * floats + (column % floats);
    strips[at] = scale * taps[r];
    strips[at + width - 1] = scale * taps[r];
  }
  return clearResidues(strips).byteOffset;
}

/** A strip is two vectors wide, so steps within it and to the next take turns. The local `step` starts at 16. */
export function toNextColumn(taps: number, step: number, depth: number): Code {
  return [set(taps, plus(get(taps), get(step))), set(step, minus(integer(4 * STRIP_FLOATS * depth), get(step)))];
}
