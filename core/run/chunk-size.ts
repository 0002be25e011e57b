import type { Step } from '../plan/fusion.js';
import type { Edge } from '../plan/plan.js';

/** Handing a chunk on takes 20 µs or more whatever its size, which outweighs keeping it in a core's own caches. */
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
/** What one thread should keep in the cache, which it shares with other cores: 2.5 MB over all edges. */
const CACHED_LOAD = 327_680;
/** A shorter chunk, or fewer samples a channel on average, loses more in calls than it wins from the cache. */
const LEAST_FOR_CACHE = { chunk: 32_768, perChannel: 256 };
/** The most that one edge may carry at once. */
const MOST_WIDTH = 2_097_152;
/** Kernels work on several frames at once, so even the slowest edge should get a round of this many samples. */
const LEAST_FRAMES = 32;

export function downstream(edges: readonly Edge[]): Edge[] {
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

/** How many samples to take from a source at a time. */
export interface ChunkSizes {
  /** While the main thread works alone. */
  readonly alone: number;
  /** When workers take parts of each call. */
  readonly shared: number;
  /** In each job of a lookahead. Filters with a long memory get more than the usual. */
  readonly job: { readonly usual: number; readonly most: number };
}

/** The sizes for each source among `steps`. */
export function chunkSizesIn(steps: readonly Step[], wanted?: number): (source: Step) => ChunkSizes {
  const real = new Set(steps.flatMap((step) => step.outputs));
  const sources = steps.filter(({ inputs }) => inputs.length === 0).length;
  return (source) => chunkSizes(source, real, sources, wanted);
}

/** `real` has the edges that fusion left. */
function chunkSizes({ blocks, outputs }: Step, real: ReadonlySet<Edge>, sources: number, wanted?: number): ChunkSizes {
  const [own] = outputs;
  if (wanted) {
    const chunk = Math.min(wanted, Math.ceil(MOST_WIDTH / own.spec.channels.length));
    return { alone: chunk, shared: chunk, job: { usual: chunk, most: chunk } };
  }
  const edges = downstream(outputs).filter((edge) => real.has(edge));
  const widths = widthsOf(edges, own);
  const load = widths.reduce((sum, width) => sum + width, 0);
  const round = LEAST_FRAMES * Math.max(...edges.map(({ spec }) => own.spec.rate.over(spec.rate).toNumber()));
  const fitting = Math.min(USUAL_CHUNK / own.spec.channels.length, USUAL_LOAD / load);
  const usual = Math.min(USUAL_CHUNK, Math.max(fitting, round));
  const channels = edges.reduce((sum, { spec }) => sum + spec.channels.length, 0);
  const cachedLoad = Math.max(CACHED_LOAD, LEAST_FOR_CACHE.perChannel * channels);
  const cached = Math.min(usual, Math.max(cachedLoad / load, LEAST_FOR_CACHE.chunk, round));
  const seconds = edges.flatMap(({ readers }) => readers.flatMap(({ plan }) => plan.longestChunk ?? []));
  const most = Math.min(
    MOST_WIDTH / Math.max(...widths),
    (4 * USUAL_LOAD) / load,
    // Each source keeps a buffer of its own.
    (4 * USUAL_LOAD) / (sources * own.spec.channels.length),
    Math.min(...seconds) * own.spec.rate.toNumber(),
  );
  // Frames that are left over from whole rounds go through slower code.
  const near = (samples: number) =>
    Math.ceil(Math.min(most, samples < round ? samples : round * Math.round(samples / round)));

  const length = blocks[0].plan.length ?? 0;
  const job = Math.min(JOB_IN_CHUNKS.most * cached, Math.max(JOB_IN_CHUNKS.least * usual, length / JOBS_IN_A_RUN));
  return {
    alone: near(cached),
    shared: near(length > LONG_STREAM ? 2 * usual : usual),
    job: { usual: near(job), most: near(usual) },
  };
}

/** The most samples that a step is given in one call, so that its output stays bounded whatever the chunk size. */
export function largestInput({ inputs, outputs }: Step): number {
  return Math.ceil(MOST_WIDTH / Math.max(1, ...widthsOf(outputs, inputs[0])));
}
