import { filter, Subscription } from 'rxjs';
import type { Experiment } from '../../../../api/run/experiment.js';
import { messageOf } from '../../../../core/errors.js';
import type { LiveRun } from '../../../../core/live/live-run.js';
import { chainAround, findEdge } from '../../../../core/live/named-edge.js';
import type { Edge } from '../../../../core/plan/plan.js';
import { Rational } from '../../../../core/stream/rational.js';
import { plays, symbolRates } from '../../../report/watch/choose.js';
import type { Frame, RunSettings, RunUpdate, Watched } from './messages.js';
import type { Pacer } from './pacer.js';
import { Scope } from './scope.js';
import { soundOf } from './sound.js';

/** The edge with this name, or why there is none. */
function lookUp({ plan, inputs }: Experiment, name: string): Edge | string {
  try {
    return Object.hasOwn(inputs, name) ? plan.edgeAt(inputs[name]) : findEdge(plan, name);
  } catch (error) {
    return messageOf(error);
  }
}

export const watchedEdges = (experiment: Experiment, watch: RunSettings['watch']): Edge[] =>
  Object.keys(watch)
    .map((name) => lookUp(experiment, name))
    .filter((edge) => typeof edge !== 'string');

/** Those that lie inside a fused chain of this plan. */
export const hiddenEdges = (experiment: Experiment, watch: RunSettings['watch']): Edge[] =>
  watchedEdges(experiment, watch).filter((edge) => chainAround(experiment.plan, edge));

/** The scopes and the sound of one pass. */
export class Watchers {
  private readonly watching = new Map<string, { as: string; scope?: Scope; taps: Subscription }>();
  private readonly speakers;
  private readonly symbolRates;

  constructor(
    private readonly experiment: Experiment,
    private readonly live: LiveRun,
    private readonly pacer: Pacer,
    private readonly send: (update: RunUpdate) => void,
  ) {
    this.symbolRates = symbolRates(experiment.plan);
    this.speakers = experiment.plan.blocks.filter(({ declaration }) => declaration.type === 'audio_sink');
    for (const { name, inputEdges } of this.speakers) this.listen(name, inputEdges[0], 0);
  }

  get audience() {
    const scopes = [...this.watching.values()].flatMap(({ scope }) => scope ?? []);
    const listening = this.speakers.length > 0 || scopes.some(({ plots }) => plots.includes('sound'));
    return { watching: scopes.length > 0, listening };
  }

  /** An edge that is watched as it was keeps its scope. */
  watch(watch: RunSettings['watch']): void {
    for (const [name, { as, taps }] of this.watching) {
      if (as === JSON.stringify(watch[name])) continue;
      taps.unsubscribe();
      this.watching.delete(name);
    }
    for (const [name, watched] of Object.entries(watch)) {
      if (!this.watching.has(name))
        this.watching.set(name, { as: JSON.stringify(watched), ...this.open(name, watched) });
    }
  }

  frames(isLast = false): Record<string, Frame> {
    const entries = [...this.watching].map(([name, { scope }]) => [name, scope?.frame(isLast)]);
    return Object.fromEntries(entries.filter(([, frame]) => frame));
  }

  private open(name: string, watched: Watched): { scope?: Scope; taps: Subscription } {
    const edge = lookUp(this.experiment, name);
    if (typeof edge === 'string') {
      this.send({ frames: { [name]: edge } });
      return { taps: new Subscription() };
    }
    const { revision } = this.live.timeline.at(Rational.of(this.live.time));
    const centres = revision.specOf(edge).channels.map(({ frequency }) => frequency.toNumber());
    const stream = { spec: edge.spec, period: this.periodOf(edge), duration: this.pacer.progress.duration };
    const scope = new Scope(stream, watched, centres);
    // The run reports its own failure.
    const taps = this.live.watch(edge).subscribe({ next: (chunk) => scope.add(chunk), error() {} });
    const isPlayed = this.speakers.some(({ inputEdges }) => inputEdges[0] === edge);
    if (scope.plots.includes('sound') && !isPlayed) taps.add(this.listen(name, edge, scope.position));
    return { scope, taps };
  }

  private periodOf({ spec, readers, from }: Edge): number | undefined {
    if (readers.some((reader) => plays(reader, 'detector'))) return 1;
    const symbolRate = readers.map(({ plan }) => plan.symbolRate).find(Boolean) ?? this.symbolRates.get(from);
    return symbolRate && spec.rate.over(symbolRate).toNumber();
  }

  private listen(name: string, edge: Edge, position: number): Subscription {
    const chunks = this.live.watch(edge).pipe(filter(() => this.pacer.isRealTime));
    return soundOf(chunks, edge.spec, position, this.experiment.plan.host).subscribe({
      next: (channels) => this.send({ sound: { edge: name, channels } }),
      error: (error) => this.send({ warning: `"${name}" cannot be heard: ${messageOf(error)}` }),
    });
  }
}
