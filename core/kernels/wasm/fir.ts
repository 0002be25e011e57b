import type { Workspace } from '../../memory/workspace.js';
import { gcd } from '../../stream/rational.js';
import type { Samples } from '../../stream/samples.js';
import type { ThreadPool } from '../../threads/thread-pool.js';
import type { FirKernel, FirOptions } from '../fir.js';
import { type Exports, kernels } from './compiled/fir.js';
import { clearResidues, scaleFor } from './headroom.js';

/** Sums that the inner loops keep at once. */
const TILE = 6;
/** So many outputs of each phase fill every loop's last tile, so that a thread writes nothing past its own. */
const WHOLE_TILES = 24;
/** The loop across outputs adds all its terms in float32, so more would lose precision. */
const MOST_TERMS_ACROSS = 128;

/** The filter with the common factor of U and D taken out, which leaves only every such tap in use. */
interface Polyphase {
  readonly up: number;
  readonly down: number;
  readonly width: 1 | 2;
  /** Samples in a window, and so taps in a phase. */
  readonly span: number;
  /** The address of the taps. */
  readonly table: number;
}

/** Filters the channels from `from` up to `to`. The time is in samples of the reduced high rate. */
type Schedule = (x: Samples, y: Samples, time: number, from: number, to: number, gain: number) => void;

/** The loops for a table with a row for each phase. Those along the taps need rows in multiples of `rowFloats`. */
interface RowLoops {
  readonly rowFloats: number;
  /** The most decimation, with no interpolation, at which lanes can lie across the outputs. */
  readonly mostAcross: number;
  schedule(polyphase: Polyphase, across: boolean, pool: ThreadPool): Schedule;
}

const SIMD_LOOPS: RowLoops = { rowFloats: 4, mostAcross: 1, schedule: byPhase };

export function simdFir(options: FirOptions, width: 1 | 2, workspace: Workspace, loops = SIMD_LOOPS): FirKernel {
  const { taps, interpolation, decimation, offset } = options;
  const common = gcd(interpolation, decimation);
  const [up, down] = [interpolation / common, decimation / common];
  const terms = Math.ceil(taps.length / interpolation);
  const across = down <= (up === 1 ? loops.mostAcross : 1) && terms <= MOST_TERMS_ACROSS;
  const inColumns = across && up * width >= 2 * TILE * 4;
  // The padding goes at the old end of a window, where it meets real samples and never stray memory.
  const multiple = across ? down : loops.rowFloats / width;
  const span = Math.ceil(terms / multiple) * multiple;

  const scale = scaleFor(taps);
  const table = workspace.floats(up * span * width);
  for (let r = offset % common, i = 0; r < taps.length; r += common, i++) {
    const [phase, place] = [i % up, span - 1 - Math.floor(i / up)];
    const at = width * (inColumns ? place * up + phase : phase * span + place);
    table[at] = scale * taps[r];
    table[at + width - 1] = scale * taps[r];
  }

  const polyphase = { up, down, width, span, table: clearResidues(table).byteOffset };
  const { pool } = workspace;
  const schedule = inColumns ? byWindow(polyphase, pool.kernels(kernels)) : loops.schedule(polyphase, across, pool);
  const gain = 1 / scale;
  return {
    depth: span - 1,
    filter(x, y, highTime) {
      const time = Math.floor(highTime / common);
      const operations = y.channels * y.length * span * width;
      if (y.channels >= 2 * pool.size || inColumns) {
        pool.split(y.channels, 1, operations, (from, to) => schedule(x, y, time, from, to, gain));
      } else {
        pool.split(y.length, WHOLE_TILES * up, operations, (from, to) =>
          schedule(x, y.slice(from, to), time + from * down, 0, y.channels, gain),
        );
      }
    },
  };
}

function address({ data, stride, width }: Samples, channel: number, sample: number): number {
  return data.byteOffset + 4 * (channel * stride + sample * width);
}

function byWindow({ up, width, span, table }: Polyphase, { filterByWindow }: Exports): Schedule {
  return (x, y, time, from, to, gain) => {
    for (let c = from; c < to; c++) {
      const window = address(x, c, Math.floor(time / up));
      filterByWindow(table, 4 * width * span, up, width, time % up, window, address(y, c, 0), y.length, gain);
    }
  };
}

export function byPhase({ up, down, width, span, table }: Polyphase, across: boolean, pool: ThreadPool): Schedule {
  const { filterByPhase, filterChannels } = pool.kernels(kernels);
  const rowSize = 4 * width * span;
  return (x, y, time, from, to, gain) => {
    // The outputs that would leave a tile part empty are taken across the channels, if there are enough of those.
    const tiled = across || to - from < TILE ? y.length : y.length - (y.length % (TILE * up));
    for (let c = from; c < to && tiled > 0; c++) {
      const window = address(x, c, Math.floor(time / up));
      filterByPhase(table, rowSize, Number(across), up, down, width, time % up, window, address(y, c, 0), tiled, gain);
    }
    for (let m = tiled, t = time + m * down; m < y.length; m++, t += down) {
      const [row, window] = [table + (t % up) * rowSize, address(x, from, Math.floor(t / up))];
      filterChannels(row, rowSize, width, window, 4 * x.stride, address(y, from, m), 4 * y.stride, to - from, gain);
    }
  };
}
