// The end of a run or of a merge: channels are measured, written and handed to programs.

import { fileSink } from '../../blocks/io/file-sink.js';
import type { Host } from '../../core/host.js';
import { connect, firstOutput, type Node } from '../../core/plan/node.js';
import type { Plan } from '../../core/plan/plan.js';
import { probe } from '../../core/plan/probe.js';
import type { RunOutcome } from '../../core/run/outcome.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import type { Decoders } from '../exec/decoders.js';
import { finite } from '../json.js';
import { Activity } from './activity.js';
import type { sinkParams } from './destination.js';
import type { ChannelOutput } from './result.js';
import { suffixOf } from './splitting.js';
import { planUnnamed } from './unnamed.js';

/** Channels of one rate. With no sink, they are only measured. */
export interface Bundle {
  readonly channels: Node;
  readonly sink?: ReturnType<typeof sinkParams> & { readonly overwrite: boolean };
}

export class Delivery {
  readonly plan: Plan;
  readonly specs: readonly StreamSpec[];
  private readonly activities: readonly Activity[];

  constructor(host: Host, bundles: readonly Bundle[], warn: (message: string) => void, decoders?: Decoders) {
    const ends = bundles.flatMap(({ channels, sink }, i) => {
      const [feed, suffix] = [firstOutput(channels), suffixOf(i)];
      const power = probe(`power${suffix}`, [feed], (_specs, workspace) => ({
        ...this.activities[i].meter(workspace),
        // Measuring alone is no reason to go on once every program has gone.
        get done() {
          return !sink && decoders?.areOver;
        },
      }));
      const files = sink && connect(`files${suffix}`, fileSink.with(sink), [feed]);
      return [files, power, decoders?.sinkFor(feed, `decoders${suffix}`)].flatMap((node) => node ?? []);
    });
    this.plan = planUnnamed(host, ends, warn);
    this.specs = bundles.map(({ channels }) => this.plan.edgeAt(firstOutput(channels)).spec);
    this.activities = this.specs.map((spec) => new Activity(spec));
  }

  outputs({ files }: RunOutcome): ChannelOutput[] {
    const byChannel = new Map(files.map((file) => [file.channel, file]));
    const outputs = this.specs.flatMap((spec, i) => {
      const { levels, samples } = this.activities[i];
      return spec.channels.map(({ index, frequency }, c) => {
        // A pipe holds every channel.
        const file = byChannel.get(index) ?? byChannel.get(undefined);
        return {
          path: file?.path ?? null,
          channel: index,
          centerFrequency: frequency.toNumber(),
          sampleRate: spec.rate.toNumber(),
          samples: file?.samples ?? samples,
          delay: spec.delay.toNumber(),
          clipped: file?.clipped,
          powerDb: finite(levels[c].power),
          peakDb: finite(levels[c].peak),
        };
      });
    });
    return outputs.sort((a, b) => a.channel - b.channel);
  }
}
