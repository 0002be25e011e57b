import type { Step } from './fusion.js';
import type { Edge } from './plan.js';

/** Small enough to stay in cache, large enough that the work for each chunk is lost in the work for its samples. */
const USUAL_CHUNK = 65_536;
/** Samples over all channels that the widest edge should carry at once, and the most that it may. */
const USUAL_WIDTH = 262_144;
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

/** Samples over all channels on the widest of `edges`, for each sample of `reference`. */
function widest(edges: readonly Edge[], reference: Edge): number {
  return Math.max(1, ...edges.map(({ spec }) => spec.rate.over(reference.spec.rate).toNumber() * spec.channels.length));
}

/** How many samples to pull from a source at a time, for so many threads. */
export function sourceChunk({ outputs }: Step, wanted?: number): (threads: number) => number {
  const [own] = outputs;
  if (wanted) return () => Math.min(wanted, Math.ceil(MOST_WIDTH / own.spec.channels.length));
  const edges = downstream(outputs);
  const width = widest(edges, own);
  const slowest = Math.max(...edges.map(({ spec }) => own.spec.rate.over(spec.rate).toNumber()));
  const usual = Math.max(Math.min(USUAL_CHUNK, USUAL_WIDTH / width), Math.min(LEAST_FRAMES * slowest, USUAL_WIDTH));
  return (threads) => Math.ceil(Math.min(usual * threads, MOST_WIDTH / width));
}

/** The most samples that a step is given in one call, so that its output stays bounded whatever the chunk size. */
export function largestInput({ inputs, outputs }: Step): number {
  return Math.ceil(MOST_WIDTH / widest(outputs, inputs[0]));
}
