import type { Workspace } from '../memory/workspace.js';
import type { RunningStep } from '../run/running-step.js';
import { Rational } from '../stream/rational.js';
import type { StreamSpec } from '../stream/spec.js';
import { isRetune, type Retune, type TimedTag } from '../stream/tags.js';
import { sameCentres } from './revision.js';
import type { Entry, Timeline } from './timeline.js';

/** Takes one running step through a timeline: it swaps the processor at each change, and tags each retune. */
export class LiveStep {
  /** The time of the last change that it made. */
  changedAt = Rational.ZERO;
  /** Of its input, or of a source's output. */
  readonly rate: Rational;
  /** The changes that it has yet to make, and the count of those that it has made. */
  private pending: Entry[] = [];
  private made = 0;
  private workspace?: Workspace;
  /** For each output: what its tags have said so far, and the retunes of this step that are yet to go out. */
  private readonly outputs: { stated: StreamSpec; at: Rational; own: TimedTag[] }[];

  constructor(
    readonly running: RunningStep,
    private readonly timeline: Timeline,
    private readonly newWorkspace: () => Workspace,
  ) {
    const { inputs, outputs } = running.step;
    this.rate = (inputs[0] ?? outputs[0]).spec.rate;
    this.outputs = outputs.map(({ spec }) => ({ stated: spec, at: Rational.ZERO, own: [] }));
  }

  /** Call it when the timeline has changed. */
  refresh(): void {
    const { running } = this;
    this.pending = this.timeline.entries.filter(({ revision }) => revision.creates.has(running.step)).slice(this.made);
    if (this.pending.length > 0) running.pinned = true;
  }

  /** Makes the changes that are due, and gives the samples until the next. */
  advance(): number {
    while (this.pending.length > 0) {
      const left = this.pending[0].time.times(this.rate).ceil() - this.running.samples;
      if (left > 0) return left;
      this.swap(this.pending[0]);
      this.pending.shift();
      this.made++;
    }
    return Infinity;
  }

  /** The tags for an output. Each retune is given this output's centres, or dropped if they have not moved. */
  tagsFor(port: number, passing: readonly TimedTag[]): readonly TimedTag[] {
    if (this.timeline.entries.length === 0) return passing;
    const output = this.outputs[port];
    return [...output.own.splice(0), ...passing].flatMap((tag) => {
      if (!isRetune(tag)) return tag;
      if (tag.value.at.compare(output.at) > 0) output.at = tag.value.at;
      const spec = this.timeline.at(output.at).revision.specOf(this.running.step.outputs[port]);
      if (sameCentres(spec, output.stated)) return [];
      output.stated = spec;
      const channels = spec.channels.map(({ index, frequency }) => ({ index, frequency: frequency.toNumber() }));
      return { ...tag, value: { at: output.at, channels } satisfies Retune };
    });
  }

  release(): void {
    this.workspace?.release();
  }

  private swap({ time, revision }: Entry): void {
    const { running } = this;
    const { step, control, instance: previous, samples: sample } = running;
    const create = revision.creates.get(step) ?? step.create;
    const [spent, workspace] = [this.workspace, this.newWorkspace()];
    this.workspace = workspace;
    try {
      running.instance = running.timed(() => create(workspace, control, { previous, sample }));
    } finally {
      spent?.release();
    }
    this.changedAt = time;
    const tag = {
      key: 'retune',
      time: Rational.of(sample, this.rate),
      value: { at: time, channels: [] } satisfies Retune,
    };
    for (const { own } of this.outputs) own.push(tag);
  }
}
