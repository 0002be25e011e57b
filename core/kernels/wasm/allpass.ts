import type { Workspace } from '../../memory/workspace.js';
import type { Shape } from '../../stream/samples.js';
import { type AllpassKernel, type AllpassOptions, SILENCE } from '../allpass.js';
import { kernels } from './compiled/allpass.js';
import { wordTable } from './layout/tables.js';

const LANES = 4;
/** The floats of one sheet that are worked on together, so that they stay in the cache. */
const TILE_FLOATS = 2048;
/** The same, over all copies of a filter. */
const ALL_TILES_FLOATS = 262_144;
const LEAST_TILE_ROWS = 16;
/** An input this far below silence is lost in the rounding of any output. */
const TINY_INPUT = 2 ** -30;

export function simdAllpass(
  options: AllpassOptions,
  { channels: ports, width }: Shape,
  workspace: Workspace,
): AllpassKernel {
  const { paths, copies = 1 } = options;
  const [size, sections, order] = [paths.length, paths[0].length, paths[0][0].length];
  const lag = size / ports;
  const rowFloats = Math.ceil((size * width) / LANES) * LANES;
  // A sheet's rows: the history, a tile of new frames, and those that `gather` writes and `scatter` reads ahead.
  const history = order * lag;
  const tile = Math.max(
    LEAST_TILE_ROWS,
    history,
    Math.floor(Math.min(TILE_FLOATS, ALL_TILES_FLOATS / copies) / rowFloats),
  );
  const sheetFloats = (history + tile + lag + LANES) * rowFloats;
  const sheets = workspace.floats((sections + 1) * sheetFloats);
  const [sample, row, sheet] = [4 * width, 4 * rowFloats, 4 * sheetFloats];
  const coefficients = coefficientTable(options, width, rowFloats, workspace);
  const lasts = wordTable(
    paths.map(({ length }) => length * sheet),
    workspace,
  );
  const { gather, clearTiny, firstOrder, anyOrder, scatter } = kernels();
  let filled = 0;

  const startTile = () => {
    for (let first = 0; first < sheets.length; first += sheetFloats) {
      sheets.copyWithin(first, first + tile * rowFloats, first + (tile + history + lag - 1) * rowFloats);
    }
    filled = 0;
  };
  return (x, y) => {
    for (let done = 0; done < x.length; ) {
      const frames = Math.min(x.length - done, tile - filled);
      const at = sheets.byteOffset + (history + filled) * row;
      gather(x.data.byteOffset + done * sample, 4 * x.stride, sample, ports, size, frames, at, row);
      clearTiny(at, frames * row, TINY_INPUT * SILENCE);
      if (order === 1) firstOrder(at, sheet, coefficients, sections, row, lag * row, frames, SILENCE);
      else anyOrder(at, at + sheet, coefficients, order, row, lag * row, frames, SILENCE);
      scatter(at, lasts, row, sample, size, frames, 1 / size, y.data.byteOffset + done * sample, 4 * y.stride);
      done += frames;
      filled += frames;
      if (filled === tile) startTile();
    }
  };
}

/** For each column, a vector for each coefficient: section by section, a_N first. Lanes that nothing reads hold 0. */
function coefficientTable({ paths }: AllpassOptions, width: number, rowFloats: number, workspace: Workspace): number {
  const lists = paths.map((path) => path.flatMap((section) => [...section].reverse()));
  const depth = lists[0].length;
  const table = workspace.floats(depth * rowFloats);
  for (let float = 0; float < paths.length * width; float++) {
    const lane = float % LANES;
    for (const [k, a] of lists[Math.floor(float / width)].entries())
      table[(float - lane) * depth + k * LANES + lane] = a;
  }
  return table.byteOffset;
}
