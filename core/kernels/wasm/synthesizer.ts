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
    tapStrips(bank, tapScale, STRIP_FLOATS, workspace),
    rows,
    bank.bins.length,
    apart ?? 0,
    apart ? tapStrips(bank, tapScale, LANES, workspace) : 0,
  ];
  const address = wordTable(words, workspace);
  const scratch = workspace.scratch(TILES_BYTES + rows * pitch + plan.batchBytes);
  const { pool } = workspace;
  const { synthesize } = pool.kernels(
    kernels.linkedTo(slidingRowsModule, apart ? { hop, period, pitch, depth, apart } : undefined),
  );
  // A frame shorter than a strip is written past its end, into what would be another thread's range.
  const shareable = interpolation * outputWidth >= STRIP_FLOATS;
  const operations = shareable ? outputWidth * taps.length + 2 * paths * Math.log2(paths) : 0;
  const grain = Math.ceil(depth / LINE_FRAMES) * LINE_FRAMES;
  /** The scratch that holds the latest rows, and where in it they start. */
  let [latest, oldest] = [0, 0];
  const factors = [scale, 1 / (scale * tapScale)] as const;
  return (x, time, y) => {
    const frames = y.length / interpolation;
    const frame = (m: number) => x.data.byteOffset + 4 * x.width * (x.length - frames + m);
    // The first part goes on from the latest rows. Any other, and a job, makes its own from the frames before it.
    const slotOf = (thread: number) => (thread === 0 ? latest : thread === latest ? 0 : thread);
    const ends = pool.split(frames, grain, frames * operations, (from, to, thread) => {
      const [memory, afresh] = [scratch(slotOf(thread)), from > 0 || pool.inJob];
      if (afresh) synthesize(address, frame(from - depth + 1), 4 * x.stride, depth - 1, 0, 0, memory, 0, ...factors);
      const shift = ((time + from * interpolation) % paths) * sample;
      const target = y.data.byteOffset + from * interpolation * sample;
      const start = afresh ? depth - 1 : oldest;
      return synthesize(address, frame(from), 4 * x.stride, to - from, shift, target, memory, start, ...factors);
    });
    if (!pool.inJob) [latest, oldest] = [slotOf(ends.length - 1), Number(ends.at(-1))];
  };
}

/** With channel k as sample −k, the forward transform is the inverse one. */
function channelPlaces({ paths, bins }: SynthesisBank, plan: FftPlan): number[] {
  return [...new Set([...bins.map((k) => plan.pointOf(-k)), ...range(0, paths)])];
}

/** Where each float of a row lies in the batch. A row runs on round the circle as far as any strip reads. */
function rowColumns({ paths, interpolation, outputWidth }: SynthesisBank, plan: FftPlan): number[] {
  const lastStart = paths - gcd(gcd(paths, interpolation), STRIP_FLOATS / outputWidth);
  const length = Math.ceil((lastStart * outputWidth + STRIP_FLOATS) / LANES) * LANES;
  return Array.from({ length }, (_, i) => 2 * plan.placeOf(Math.floor(i / outputWidth)) + (i % outputWidth));
}

/** The taps as the kernel reads them: strip by strip, the oldest row's first, once for each float of a sample. */
function tapStrips(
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
