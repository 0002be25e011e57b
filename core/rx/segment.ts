import { PhasebankError } from '../errors.js';
import type { Node } from '../plan/node.js';
import type { Ending } from '../run/conclusion.js';
import type { RunOutcome } from '../run/outcome.js';
import { type OnEnd, Runner } from '../run/runner.js';
import type { Delivery } from './delivery.js';
import type { Graph } from './graph.js';
import type { Inlet } from './inlet.js';

export interface SegmentParts {
  /** Each after all that feed it. */
  readonly nodes: Node[];
  readonly inlets: Inlet[];
  readonly deliveries: Delivery[];
  /** The names of the inlets' and the deliveries' nodes, which are none of the user's blocks. */
  readonly bridges: Set<string>;
  /** Whether it has a sink block. */
  hasSinks: boolean;
}

/**
 * Blocks that can be planned together. An operator may change what a stream is, so the blocks after it are planned when
 * its first chunk comes out.
 */
export class Segment {
  readonly inlets: readonly Inlet[];
  readonly deliveries: readonly Delivery[];
  /** Whether the run is for its sake. Any other segment runs only while something listens to it. */
  readonly isGoal: boolean;
  ending?: Ending;
  private started = false;
  private runner?: Runner;
  private closeBlocks?: (ending: Ending) => RunOutcome;

  constructor(
    protected readonly parts: SegmentParts,
    readonly graph: Graph,
  ) {
    [this.inlets, this.deliveries] = [parts.inlets, parts.deliveries];
    this.isGoal = parts.hasSinks || parts.deliveries.some(({ ownsRun }) => ownsRun);
    for (const bridge of [...parts.inlets, ...parts.deliveries]) bridge.segment = this;
  }

  /** The deliveries that have more to give, and somebody to give it to. */
  get wanted(): Delivery[] {
    return this.deliveries.filter(({ done, complete }) => !done && !complete);
  }

  /** A Subject's later subscribers are not seen from upstream, so any delivery into a Subject may be their sender. */
  linkAcrossSubjects(all: Iterable<Segment>): void {
    const unlinked = this.inlets.filter(({ senders }) => senders.size === 0);
    if (unlinked.length === 0) return;
    const above = [...all].filter((other) => other !== this && !other.inlets.some((inlet) => inlet.isFedBy(this)));
    const shared = above.flatMap(({ wanted }) => wanted).filter(({ isShared, ownsRun }) => isShared && !ownsRun);
    for (const inlet of unlinked) for (const delivery of shared) delivery.link(inlet);
  }

  startIfReady(): void {
    if (this.started || this.ending) return;
    const silent = this.inlets.find(({ isVoid }) => isVoid);
    try {
      if (!this.isGoal && this.wanted.length === 0) this.end({ status: 'complete' });
      else if (silent) this.endWithout(silent);
      else if (this.inlets.every(({ spec }) => spec)) {
        this.started = true;
        this.start();
      }
    } catch (error) {
      this.end({ status: 'failed', error });
    }
  }

  hurry(): void {
    this.runner?.hurry();
  }

  stop(ending: Ending): void {
    if (this.runner) this.runner.stop(ending.status, ending.error);
    else this.end(ending);
  }

  loseDelivery(): void {
    if (!this.isGoal && this.deliveries.every(({ done }) => done)) this.stop({ status: 'complete' });
    else this.deliveries[0].wake();
  }

  /** Closes its blocks, once. Throws if the ending is a failure, or if the closing is. */
  close(ending: Ending): RunOutcome | undefined {
    const { closeBlocks } = this;
    this.closeBlocks = undefined;
    if (!closeBlocks && ending.status === 'failed') throw ending.error;
    const outcome = closeBlocks?.(ending);
    return outcome && { ...outcome, profile: outcome.profile.filter(({ block }) => !this.parts.bridges.has(block)) };
  }

  protected start(): void {
    const { run, options } = this.graph;
    const plan = run.plan(this.parts.nodes, options);
    const onEnd: OnEnd = (ending, close) => {
      this.closeBlocks = close;
      this.end(ending);
    };
    const runner = new Runner({ ...options, signal: run.signal, onProgress: run.progressOf(this, options) }, onEnd);
    this.runner = runner;
    runner.start(plan);
  }

  protected end(ending: Ending): void {
    if (this.ending) return;
    this.ending = ending;
    this.runner = undefined;
    for (const { subscription } of this.inlets) subscription?.unsubscribe();
    this.graph.run.hearOfEnd(this, ending);
  }

  private endWithout({ ending }: Inlet): void {
    if (typeof ending === 'object') throw ending.error;
    if (this.parts.hasSinks) {
      const hint = 'An observable must give a chunk, even an empty one, so that its blocks can be planned.';
      throw new PhasebankError('a stream ended with no chunk, before it said what it is', { hint });
    }
    for (const delivery of this.deliveries) delivery.flush();
    this.end({ status: 'complete' });
  }
}
