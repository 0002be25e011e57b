import { Observable, type Subscriber } from 'rxjs';
import { PhasebankError } from '../errors.js';
import type { Workspace } from '../memory/workspace.js';
import type { Edge } from '../plan/plan.js';
import { profileOf, resultsOf } from '../run/conclusion.js';
import type { RunOutcome } from '../run/outcome.js';
import type { RunningStep } from '../run/running-step.js';
import type { Chunk } from '../stream/chunk.js';
import { carriesPackets } from '../stream/packets.js';
import { Rational } from '../stream/rational.js';
import { formatSeconds } from '../values/words.js';
import { LiveStep } from './live-step.js';
import type { Setting, Timeline } from './timeline.js';

const latest = (times: readonly Rational[]) => times.reduce((a, b) => (b.compare(a) > 0 ? b : a), Rational.ZERO);

const isMadeOfPackets = ({ spec, from }: Edge) =>
  !carriesPackets(spec) && from.inputEdges.some((input) => carriesPackets(input.spec));

/** Changes, watches and pauses a run from outside. Before the runner attaches it, the run is at time 0. */
export class LiveRun {
  /** While true, the runner pulls nothing. */
  paused = false;
  over = false;
  /** Seconds of signal past which no source is read. Moving it on with the clock paces the run. */
  private limit = Infinity;
  /** The steps that tell the time: sources of samples, and readers of samples that were made from packets. */
  private clocks: LiveStep[] = [];
  private steps: LiveStep[] = [];
  private wake = () => {};
  private readonly watchers = new Map<Edge, Set<Subscriber<Chunk>>>();

  constructor(readonly timeline: Timeline) {}

  attach(steps: readonly RunningStep[], workspace: () => Workspace, wake: () => void): void {
    this.steps = steps.map((running) => new LiveStep(running, this.timeline, workspace));
    this.clocks = this.steps.filter(({ running: { step } }) =>
      step.inputs.length === 0 ? !carriesPackets(step.outputs[0].spec) : isMadeOfPackets(step.inputs[0]),
    );
    this.wake = wake;
    for (const step of this.steps) {
      step.running.live = step;
      step.refresh();
    }
    for (const edge of this.watchers.keys()) this.pinReaders(edge);
  }

  resume(): void {
    this.paused = false;
    this.wake();
  }

  /** Seconds of signal so far. */
  get time(): number {
    return this.clocks.reduce((most, { running, rate }) => Math.max(most, running.samples / rate.toNumber()), 0);
  }

  runUntil(seconds: number): void {
    this.limit = seconds;
    this.wake();
  }

  /** The samples that a source may give before the limit. */
  roomFor({ step, samples }: RunningStep): number {
    if (this.limit === Infinity) return Infinity;
    const { spec } = step.outputs[0];
    if (carriesPackets(spec)) return this.time < this.limit ? 1 : 0;
    return Math.ceil(this.limit * spec.rate.toNumber()) - samples;
  }

  /** Gives the time of the change: `at`, or else the earliest that no block has passed. Not while a chunk is in flight. */
  set(setting: Setting, at?: Rational): Rational {
    if (this.over) throw new PhasebankError(`the run is over, so "${setting.variable}" cannot be set`);
    const names = this.timeline.usersOf(setting.variable).map(({ node }) => `${node.name}/`);
    const touched = this.steps.filter(({ running }) =>
      running.step.blocks.some((block) => names.some((name) => `${block.name}/`.startsWith(name))),
    );
    const reached = touched.map(({ running, rate }) => Rational.of(running.samples, rate));
    const now = latest([...reached, ...this.steps.map(({ changedAt }) => changedAt)]);
    if (at && at.compare(now) < 0) {
      const [wanted, passed] = [at, now].map((time) => formatSeconds(time.toNumber(), 6));
      throw new PhasebankError(
        `it is too late to set "${setting.variable}" at ${wanted}: the run has reached ${passed}`,
        {
          hint: 'Leave the time out to set it now.',
        },
      );
    }
    this.timeline.entries = this.timeline.with(setting, at ?? now);
    for (const step of this.steps) step.refresh();
    this.wake();
    return at ?? now;
  }

  /** The chunks on an edge, until the run ends. They are lent. */
  watch(edge: Edge): Observable<Chunk> {
    return new Observable((subscriber) => {
      if (this.over) return subscriber.complete();
      const watchers = this.watchers.get(edge) ?? new Set();
      this.watchers.set(edge, watchers.add(subscriber));
      this.pinReaders(edge);
      return () => watchers.delete(subscriber);
    });
  }

  see(edge: Edge, chunk: Chunk): void {
    for (const watcher of this.watchers.get(edge) ?? []) watcher.next(chunk);
  }

  soFar(): Pick<RunOutcome, 'results' | 'profile'> {
    const steps = this.steps.map(({ running }) => running);
    const results = steps
      .filter(({ instance }) => instance.results)
      .map((running) => [running.step.name, resultsOf(running, true)]);
    return { results: Object.fromEntries(results), profile: steps.map(profileOf) };
  }

  end(error?: unknown): void {
    this.over = true;
    for (const step of this.steps.splice(0)) step.release();
    for (const watcher of [...this.watchers.values()].flatMap((watchers) => [...watchers])) {
      if (error) watcher.error(error);
      else watcher.complete();
    }
  }

  private pinReaders(edge: Edge): void {
    for (const { running } of this.steps) if (running.step.inputs.includes(edge)) running.pinned = true;
  }
}
