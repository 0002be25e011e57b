// The end of a run or of a merge: channels are measured and written.

import { fileSink } from '../../blocks/io/file-sink.js';
import type { Host } from '../../core/host.js';
import { connect, firstOutput, type Node } from '../../core/plan/node.js';
import type { Plan } from '../../core/plan/plan.js';
import { probe } from '../../core/plan/probe.js';
import type { RunOutcome } from '../../core/run/outcome.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { finite } from '../json.js';
import { Activity } from './activity.js';
import type { sinkParams } from './destination.js';
import type { ChannelOutput } from './result.js';
import { planUnnamed } from './unnamed.js';

export class Delivery {
  readonly plan: Plan;
  readonly spec: StreamSpec;
  private readonly activity: Activity;

  /** With no sink, the channels are only measured. */
  constructor(
    host: Host,
    channels: Node,
    sink: (ReturnType<typeof sinkParams> & { readonly overwrite: boolean }) | undefined,
    warn: (message: string) => void,
  ) {
    const feed = firstOutput(channels);
    const files = sink ? [connect('files', fileSink.with(sink), [feed])] : [];
    const power = probe('power', [feed], (_specs, workspace) => this.activity.meter(workspace));
    this.plan = planUnnamed(host, [...files, power], warn);
    this.spec = this.plan.edgeAt(feed).spec;
    this.activity = new Activity(this.spec);
  }

  outputs({ files }: RunOutcome): ChannelOutput[] {
    const { spec, activity } = this;
    const { levels } = activity;
    return spec.channels.map(({ index, frequency }, c) => {
      // A pipe holds every channel.
      const file = files.at(files.length === 1 ? 0 : c);
      return {
        path: file?.path ?? null,
        channel: index,
        centerFrequency: frequency.toNumber(),
        sampleRate: spec.rate.toNumber(),
        samples: file?.samples ?? activity.samples,
        delay: spec.delay.toNumber(),
        clipped: file?.clipped,
        powerDb: finite(levels[c].power),
        peakDb: finite(levels[c].peak),
      };
    });
  }
}
