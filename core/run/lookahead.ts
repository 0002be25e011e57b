// A recording and the filters that come straight after it, worked on by whole chunks, each on one thread. A thread
// reads what it filters, with the little before it that the filters remember, and so waits for no other.

import type { SampleBuffer } from '../memory/workspace.js';
import type { Samples } from '../stream/samples.js';
import type { SeekableFilter, SeekableSource } from '../stream/seekable.js';
import { JobQueue } from '../threads/job-queue.js';
import type { ChunkSizes } from './chunk-size.js';
import type { RunningProcessor, RunningSource } from './running-step.js';

/** What a chunk reads again, as a share of its length. Past the most, work that is done twice outweighs the gain. */
const OVERLAP = { usual: 1 / 16, most: 1 / 4 };
const LEAST_CHUNKS = 4;
/** So many may each hold several of the largest chunks that an edge carries, which is half a gigabyte in all. */
const THREADS_WITH_FULL_CHUNKS = 8;
/** A chunk that cannot be a job, as when it holds the first NaN, wastes the jobs after it. */
const MOST_SETBACKS = 4;

interface Stage {
  readonly running: RunningProcessor;
  readonly filter: SeekableFilter;
  /** By thread, or for the last stage by slot. */
  readonly outputs: SampleBuffer[];
}

/** Undefined if there is nothing to gain. In `chain`, each step is the only reader of the one before. */
export function lookaheadFor(
  source: RunningSource,
  chain: readonly RunningProcessor[],
  { usual, most }: ChunkSizes['job'],
): Lookahead | undefined {
  const stages: Stage[] = [];
  for (const running of chain) {
    const filter = running.pinned ? undefined : running.seekable;
    const stage = filter && { running, filter, outputs: [] };
    if (!stage || overlapOf([...stages, stage]) > OVERLAP.most * most || !hasRoom(source, running, most)) break;
    stages.push(stage);
  }
  const chunk = Math.min(most, Math.max(usual, overlapOf(stages) / OVERLAP.usual));
  const recording = source.seekable;
  const pays = recording && stages.length > 0 && recording.length >= LEAST_CHUNKS * chunk;
  return pays ? new Lookahead(source, recording, stages, chunk) : undefined;
}

function hasRoom(source: RunningSource, { step, largest, workspace }: RunningProcessor, chunk: number): boolean {
  const inputs = step.inputs[0].spec.rate.over(source.step.outputs[0].spec.rate).times(chunk).floor();
  return inputs <= largest * Math.min(1, THREADS_WITH_FULL_CHUNKS / workspace.pool.threads);
}

/** The samples of the source that an output of the last stage may depend on, before its newest one. */
function overlapOf(stages: readonly Stage[]): number {
  return stages.reduceRight((later, { running: { step }, filter }) => {
    return filter.depth + step.inputs[0].spec.rate.over(step.outputs[0].spec.rate).times(later).ceil();
  }, 0);
}

export class Lookahead {
  private readonly overlap: number;
  private readonly last: Stage;
  private readonly jobs: JobQueue<Samples>;
  /** Whether the blocks' own state has been left behind, or written over, by jobs. */
  private stale = false;
  private setbacks = 0;

  constructor(
    private readonly source: RunningSource,
    private readonly recording: SeekableSource,
    private readonly stages: readonly Stage[],
    private readonly chunk: number,
  ) {
    this.overlap = overlapOf(stages);
    this.last = stages[stages.length - 1];
    this.jobs = new JobQueue(source.workspace.pool, { end: recording.length, step: chunk }, (position, slot) =>
      this.job(position, slot),
    );
  }

  /** In place of the source's `pull`. That still gives the stream's start and end, and any chunk that is no job. */
  pull(): boolean {
    const { source, overlap, chunk } = this;
    const position = source.samples;
    if (position < overlap) return source.pull(overlap - position);
    if (position < this.recording.length && this.setbacks < MOST_SETBACKS) {
      this.stale = true;
      const output = this.jobs.take(position);
      if (output) return this.deliver(output, this.endOf(position));
      this.setbacks++;
    }
    this.settle();
    return source.pull(chunk);
  }

  /** Whether one of its steps has since been pinned. */
  get outdated(): boolean {
    return this.stages.some(({ running }) => running.pinned);
  }

  /** Leaves the source and the blocks as if they had run without jobs. */
  settle(): void {
    this.catchUp(this.source.samples);
    this.recording.seek(this.source.samples);
  }

  private endOf(position: number): number {
    return Math.min(this.recording.length, position + this.chunk);
  }

  private job(position: number, slot: number): Samples | undefined {
    let [from, to] = [position - this.overlap, this.endOf(position)];
    let samples = this.source.timed(() => this.recording.stretch(from, to));
    for (const stage of this.stages) {
      if (!samples) break;
      const { running, filter, outputs } = stage;
      const start = from + filter.depth;
      [from, to] = [filter.outputsWithin(start), filter.outputsWithin(to)];
      const place = stage === this.last ? slot : running.workspace.pool.thread;
      outputs[place] ??= running.workspace.buffer(running.step.outputs[0].spec.shape);
      const [x, y] = [samples, outputs[place].take(to - from)];
      if (y.length > 0) running.timed(() => filter.fill(x, start, y));
      samples = y;
    }
    return samples;
  }

  /** Moves every step on to sample `end` of the source, and sends what is new in `output`. */
  private deliver(output: Samples, end: number): true {
    this.recording.seek(end);
    this.source.samples = end;
    let [position, tags] = [end, this.source.skipTo(end)];
    for (const stage of this.stages) {
      stage.running.samples = position;
      position = stage.filter.outputsWithin(position);
      if (stage === this.last) stage.running.sendUpTo(position, output, tags);
      else tags = stage.running.skipTo(position, tags);
    }
    return true;
  }

  /** Gives the blocks the state that they would have had, by running the overlap through them. */
  private catchUp(position: number): void {
    this.jobs.clear();
    if (!this.stale) return;
    this.stale = false;
    let from = position - this.overlap;
    let samples = this.source.timed(() => this.recording.stretch(from, position));
    for (const { running, filter } of this.stages) {
      filter.seek(from);
      from = filter.outputsWithin(from);
      samples = running.timed(() => samples && filter.process(samples));
    }
  }
}
