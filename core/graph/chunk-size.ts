import type { Step } from './fusion.js';
import type { Edge } from './plan.js';

/** Handing a chunk on takes some 20 µs whatever its size, which outweighs keeping it in the nearer caches. */
const USUAL_CHUNK = 262_144;
/** Threads lose time wherever their parts meet. Past this many samples, chunks twice as long repay their memory. */
const LONG_STREAM = 100e6;
/**
 * Each thread holds the memory of several jobs. Touching it for the first time is slow, so short runs get short jobs,
 * and past the most it does not stay in the cache.
 */
const JOBS_IN_A_RUN = 700;
const JOB_IN_CHUNKS = { least: 1 / 4, most: 5 / 8 };
/** Samples that all edges should carry at once, over all their channels. */
const USUAL_LOAD = 1_048_576;
/** The most that one edge may carry at once. */
const MOST_WIDTH = 2_097_152;
/** Kernels work on several frames at once, so even the slowest edge should get this many samples. */
const LEAST_FRAMES = 32;

function downstream(edges: readonly Edge[]): Edge[] {
  const found = new Set(edges);
  for (const { readers } of found) {
    for (const reader of readers) for (const edge of reader.outputEdges) found.add(edge);
  }
  return [...found];
}

/** Samples over all channels on each of `edges`, for each sample of `reference`. */
function widthsOf(edges: readonly Edge[], reference: Edge): number[] {
  return edges.map(({ spec }) => spec.rate.over(reference.spec.rate).toNumber() * spec.channels.length);
}

/** How many samples to pull from a source at a time. `running` has the edges that fusion left. */
export function sourceChunk(
  { blocks, outputs }: Step,
  running: readonly Step[],
  threads: number,
  wanted?: number,
): number {
  const [own] = outputs;
  if (wanted) return Math.min(wanted, Math.ceil(MOST_WIDTH / own.spec.channels.length));
  const real = new Set(running.flatMap((step) => step.outputs));
  const edges = downstream(outputs).filter((edge) => real.has(edge));
  const widths = widthsOf(edges, own);
  const load = widths.reduce((sum, width) => sum + width, 0);
  const slowest = Math.max(...edges.map(({ spec }) => own.spec.rate.over(spec.rate).toNumber()));
  const cached = Math.min(USUAL_CHUNK / own.spec.channels.length, USUAL_LOAD / load);
  const usual = Math.min(USUAL_CHUNK, Math.max(cached, LEAST_FRAMES * slowest));
  const most = Math.min(MOST_WIDTH / Math.max(...widths), (4 * USUAL_LOAD) / load);
  const seconds = edges.flatMap(({ readers }) => readers.flatMap(({ plan }) => plan.longestChunk ?? []));
  const shared = threads > 1 && (blocks[0].plan.length ?? 0) > LONG_STREAM ? 2 * usual : usual;
  return Math.ceil(Math.min(shared, most, Math.min(...seconds) * own.spec.rate.toNumber()));
}

/** The samples of a source in each job of a lookahead. Filters with a long memory get more than the usual. */
export interface JobSizes {
  readonly usual: number;
  readonly most: number;
}

export function jobSizes(source: Step, running: readonly Step[], wanted?: number): JobSizes {
  const most = sourceChunk(source, running, 1, wanted);
  if (wanted) return { usual: most, most };
  const share = (source.blocks[0].plan.length ?? 0) / JOBS_IN_A_RUN / most;
  return { usual: Math.ceil(most * Math.min(JOB_IN_CHUNKS.most, Math.max(JOB_IN_CHUNKS.least, share))), most };
}

/** The most samples that a step is given in one call, so that its output stays bounded whatever the chunk size. */
export function largestInput({ inputs, outputs }: Step): number {
  return Math.ceil(MOST_WIDTH / Math.max(1, ...widthsOf(outputs, inputs[0])));
}
