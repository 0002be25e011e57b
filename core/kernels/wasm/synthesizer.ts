import type { Workspace } from '../../memory/workspace.js';
import { gcd } from '../../stream/rational.js';
import type { SynthesisBank, SynthesizerKernel } from '../synthesizer.js';
import { slidingRowsModule } from './codegen/sliding-rows.js';
import { framesApart } from './codegen/sliding-sums.js';
import { range } from './codegen/wasm-writer.js';
import { kernels } from './compiled/synthesizer.js';
import { type FftPlan, LANES, planFft } from './fft/fft-plan.js';
import { clearResidues, transmitterScales } from './headroom.js';
import { LINE_FRAMES, oddLines } from './layout/lines.js';
import { wordTable } from './layout/tables.js';

const STRIP_FLOATS = 8;
const TILES_BYTES = 2 * LANES * 4 * STRIP_FLOATS;

export function simdSynthesizer(bank: SynthesisBank, workspace: Workspace): SynthesizerKernel {
  const { paths, interpolation, taps, inputWidth, outputWidth } = bank;
  const sample = 4 * outputWidth;
  const depth = Math.ceil(taps.length / interpolation);
  const [hop, period] = [interpolation * sample, paths * sample];
  const apart = Math.min(hop, period) >= 4 * LANES ? framesApart(paths, interpolation, depth) : undefined;
  const plan = planFft(paths, workspace, apart && LANES * Math.max(2, apart));
  const columns = rowColumns(bank, plan);
  const pitch = oddLines(4 * columns.length);
  // When the rows run out, the last depth − 1 move to the front. More room makes that rarer.
  const rows = depth - 1 + Math.ceil((2 * depth) / plan.batchFrames) * plan.batchFrames;
  const [scale, tapScale] = transmitterScales(taps, interpolation, bank.bins.length);
  const words = [
    inputWidth,
    paths,
    wordTable(channelPlaces(bank, plan), workspace),
    plan.address,
    plan.batchFrames,
    wordTable(columns, workspace),
    4 * columns.length,
    pitch,
    period,
    hop,
    depth,
    pulseStrips(bank, tapScale, STRIP_FLOATS, workspace),
    rows,
    bank.bins.length,
    apart ?? 0,
    apart ? pulseStrips(bank, tapScale, LANES, workspace) : 0,
  ];
  const address = wordTable(words, workspace);
  const { synthesize } = workspace.pool.kernels(
    kernels.linkedTo(slidingRowsModule, apart ? { hop, period, pitch, depth, apart } : undefined),
  );
  const bytes = TILES_BYTES + rows * pitch + plan.batchBytes;
  // A frame shorter than a strip is written past its end, into what would be another thread's range.
  const shareable = interpolation * outputWidth >= STRIP_FLOATS;
  return inParts(bank, workspace, { bytes, shareable }, (scratch, row, { x, stride, frames, time, y }) =>
    synthesize(address, x, stride, frames, time * sample, y, scratch, row, scale, 1 / (scale * tapScale)),
  );
}

/** Frames to transmit, by their addresses. With a `y` of 0, they only become rows for the frames after them. */
interface Frames {
  readonly x: number;
  readonly stride: number;
  readonly frames: number;
  /** The index of their first sample, modulo the paths. */
  readonly time: number;
  readonly y: number;
}

/**
 * Divides a transmitter's work between threads. `synthesize` keeps its latest rows in `bytes` of scratch memory, goes on
 * from a row of those, and gives the one to go on from next.
 */
export function inParts(
  { paths, interpolation, taps, outputWidth }: SynthesisBank,
  workspace: Workspace,
  { bytes, shareable }: { bytes: number; shareable: boolean },
  synthesize: (scratch: number, row: number, frames: Frames) => unknown,
): SynthesizerKernel {
  const { pool } = workspace;
  const scratch = workspace.scratch(bytes);
  const depth = Math.ceil(taps.length / interpolation);
  const operations = shareable ? outputWidth * taps.length + 2 * paths * Math.log2(paths) : 0;
  const grain = Math.ceil(depth / LINE_FRAMES) * LINE_FRAMES;
  /** The scratch that holds the latest rows, and the row to go on from. */
  let [latest, row] = [0, 0];
  return (x, time, y) => {
    const [frames, stride] = [y.length / interpolation, 4 * x.stride];
    const frame = (m: number) => x.data.byteOffset + 4 * x.width * (x.length - frames + m);
    // The first part goes on from the latest rows. Any other, and a job, makes its own from the frames before it.
    const slotOf = (thread: number) => (thread === 0 ? latest : thread === latest ? 0 : thread);
    const ends = pool.split(frames, grain, frames * operations, (from, to, thread) => {
      const [memory, afresh] = [scratch(slotOf(thread)), from > 0 || pool.inJob];
      if (afresh) synthesize(memory, 0, { x: frame(from - depth + 1), stride, frames: depth - 1, time: 0, y: 0 });
      return synthesize(memory, afresh ? depth - 1 : row, {
        x: frame(from),
        stride,
        frames: to - from,
        time: (time + from * interpolation) % paths,
        y: y.data.byteOffset + 4 * outputWidth * from * interpolation,
      });
    });
    if (!pool.inJob) [latest, row] = [slotOf(ends.length - 1), Number(ends.at(-1))];
  };
}

/** With channel k as sample −k, the forward transform is the inverse one. */
export function channelPlaces({ paths, bins }: SynthesisBank, plan: FftPlan): number[] {
  return [...new Set([...bins.map((k) => plan.pointOf(-k)), ...range(0, paths)])];
}

/** Where each float of a row lies in the batch. A row runs on round the circle as far as any strip reads. */
function rowColumns({ paths, interpolation, outputWidth }: SynthesisBank, plan: FftPlan): number[] {
  const lastStart = paths - gcd(gcd(paths, interpolation), STRIP_FLOATS / outputWidth);
  const length = Math.ceil((lastStart * outputWidth + STRIP_FLOATS) / LANES) * LANES;
  return Array.from({ length }, (_, i) => 2 * plan.placeOf(Math.floor(i / outputWidth)) + (i % outputWidth));
}

/** The taps as the kernel reads them: strip by strip, the oldest row's first, once for each float of a sample. */
export function pulseStrips(
  { interpolation, taps, outputWidth }: SynthesisBank,
  scale: number,
  floats: number,
  workspace: Workspace,
): number {
  const depth = Math.ceil(taps.length / interpolation);
  const hop = interpolation * outputWidth;
  const strips = workspace.floats(Math.ceil(hop / floats) * depth * floats);
  let at = 0;
  for (let column = 0; column < hop; column += floats) {
    const first = Math.max(0, Math.min(column, hop - floats));
    for (let q = depth - 1; q >= 0; q--) {
      for (let i = first; i < first + floats; i++) {
        const r = q * interpolation + Math.floor(i / outputWidth);
        strips[at++] = r < taps.length ? scale * taps[r] : 0;
      }
    }
  }
  return clearResidues(strips).byteOffset;
}
