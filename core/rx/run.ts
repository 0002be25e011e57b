import { PhasebankError } from '../errors.js';
import type { Endpoint, Node } from '../plan/node.js';
import { type Plan, type PlanOptions, planGraph } from '../plan/plan.js';
import { defaultHost } from '../platform/default.js';
import type { Ending } from '../run/conclusion.js';
import type { RunOutcome } from '../run/outcome.js';
import type { Progress, RunOptions } from '../run/runner.js';
import type { Application, Built } from './application.js';
import type { Delivery } from './delivery.js';
import type { Graph } from './graph.js';
import { Segment, type SegmentParts } from './segment.js';

export type GraphOptions = RunOptions & Pick<PlanOptions, 'warn'>;

export const abortedError = (): PhasebankError => new PhasebankError('the run was aborted before its stream ended');

/** All the blocks that one subscription runs, on either side of the user's operators. They end and close together. */
export class Run {
  readonly graphOf = new WeakMap<Delivery, Graph>();
  private readonly unlaunched = new Set<Graph>();
  /** Those whose blocks are not yet closed. */
  private readonly segments = new Set<Segment>();
  private readonly outcomes: RunOutcome[] = [];
  private readonly names = new Map<string, number>();
  private readonly progress = new Map<Segment, Progress>();
  /** Read or written by the blocks that are planned so far. */
  private readonly files = new Set<string>();
  private readonly began = performance.now();
  private readonly over = new AbortController();
  private ending?: Ending;

  constructor(private readonly observer: { done(outcome: RunOutcome): void; fail(error: unknown): void }) {}

  /** For a runner that is starting: the blocks of a run that is already interrupted are made, and closed at once. */
  get signal(): AbortSignal | undefined {
    return this.ending && AbortSignal.abort();
  }

  /** Makes this signal interrupt the run. */
  heed(signal?: AbortSignal): void {
    const interrupt = () => this.stop({ status: 'interrupted' });
    if (signal?.aborted) interrupt();
    else signal?.addEventListener('abort', interrupt, { signal: this.over.signal });
  }

  stop(ending: Ending): void {
    if (this.ending || this.over.signal.aborted) return;
    this.ending = ending;
    for (const segment of [...this.segments].reverse()) segment.stop(ending);
  }

  expect(graph: Graph): void {
    this.unlaunched.add(graph);
  }

  /** A name that is taken gets a number: fir, fir_2, fir_3. */
  build(application: Application, feeds: readonly Endpoint[]): Built {
    const { name: wanted } = application;
    let [name, nth] = [wanted, this.names.get(wanted) ?? 1];
    while (this.names.has(name)) name = `${wanted}_${++nth}`;
    this.names.set(name, 1).set(wanted, nth);
    return this.buildAs(name, application, feeds);
  }

  protected buildAs(name: string, application: Application, feeds: readonly Endpoint[]): Built {
    return application.build(name, feeds);
  }

  segmentOf(parts: SegmentParts, graph: Graph): Segment {
    return new Segment(parts, graph);
  }

  start(graph: Graph, segments: readonly Segment[]): void {
    for (const segment of segments) this.segments.add(segment);
    this.unlaunched.delete(graph);
    for (const segment of segments) segment.linkAcrossSubjects(this.segments);
    // What a join is waiting for may have changed.
    for (const { inlets } of this.segments) for (const inlet of inlets) inlet.release();
    for (const segment of segments) {
      if (this.ending?.status !== 'failed') segment.startIfReady();
      if (this.ending) segment.stop(this.ending);
    }
    this.closeIfOver();
  }

  plan(nodes: readonly Node[], { warn, host = defaultHost() }: GraphOptions): Plan {
    const plan = planGraph(nodes, { warn, host, reads: [...this.files] });
    for (const {
      plan: { reads = [], writes = [] },
    } of plan.blocks) {
      for (const path of [...reads, ...writes]) this.files.add(path);
    }
    return plan;
  }

  /** Progress counts the true sources. Only where the user's observable is the source does it count an inlet. */
  progressOf(segment: Segment, { onProgress }: GraphOptions): RunOptions['onProgress'] {
    if (!onProgress || segment.inlets.some(({ senders }) => senders.size > 0)) return undefined;
    return (progress) => {
      const all = [...this.progress.set(segment, progress).values()];
      const samples = all.reduce((sum, part) => sum + part.samples, 0);
      const fraction = all.reduce((sum, part) => sum + (part.fraction ?? Number.NaN), 0) / all.length;
      onProgress({ samples, fraction: Number.isNaN(fraction) ? undefined : fraction });
    };
  }

  hearOfEnd(segment: Segment, ending: Ending): void {
    const failed = ending.status === 'failed';
    // A failure goes through the user's operators if it can, since catchError or retry may deal with it.
    if (failed && (segment.isGoal || segment.wanted.length === 0)) this.stop(ending);
    else if (failed || this.over.signal.aborted || (segment.graph.isLate && !segment.isGoal)) {
      const { error } = this.close([segment], this.ending ?? ending);
      if (error !== undefined && !failed) this.stop({ status: 'failed', error });
    }
    this.closeIfOver();
  }

  /** A segment that has subscribers left when the goals have ended is shared with another run, and goes on for it. */
  private closeIfOver(): void {
    const segments = [...this.segments];
    const isBusy = ({ ending, isGoal, wanted }: Segment) => !ending && (this.ending || isGoal || wanted.length === 0);
    if (this.over.signal.aborted || this.unlaunched.size > 0 || segments.some(isBusy)) return;
    this.over.abort();
    const ended = segments.filter(({ ending }) => ending);
    const { status, error } = this.close(ended, this.ending ?? { status: 'complete' });
    if (status === 'failed') this.observer.fail(error);
    else this.observer.done(this.outcome(status));
  }

  private outcome(status: RunOutcome['status']): RunOutcome {
    const { outcomes } = this;
    return {
      status,
      files: outcomes.flatMap(({ files }) => files),
      results: Object.fromEntries(outcomes.flatMap(({ results }) => Object.entries(results))),
      profile: outcomes.flatMap(({ profile }) => profile),
      seconds: (performance.now() - this.began) / 1000,
      threads: outcomes.reduce((most, { threads }) => Math.max(most, threads), 1),
      backend: outcomes[0]?.backend ?? 'simd',
    };
  }

  /** Gives the ending, which is a failure if any closing was. Whoever still listens learns that their stream is cut. */
  private close(segments: readonly Segment[], given: Ending): Ending {
    let ending = given;
    for (const segment of segments) {
      this.segments.delete(segment);
      try {
        const outcome = segment.close(ending);
        if (outcome) this.outcomes.push(outcome);
      } catch (error) {
        ending = { status: 'failed', error };
      }
    }
    for (const { subscriber, ownsRun } of segments.flatMap(({ wanted }) => wanted)) {
      if (!ownsRun) subscriber.error(ending.status === 'failed' ? ending.error : abortedError());
    }
    return ending;
  }
}
