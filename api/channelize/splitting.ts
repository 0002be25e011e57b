// A recording, the plan for its channels, and the graph that gives them.

import { basename } from 'node:path';
import { chainOf } from '../../blocks/banks/splitter-chain.js';
import { fileSource, type RECORDING_PARAMS } from '../../blocks/io/file-source.js';
import type { BlockUse } from '../../core/block/declaration.js';
import { offsetOf } from '../../core/channel-planner/channels.js';
import { type ChannelPlan, planFor } from '../../core/channel-planner/plan.js';
import type { Request } from '../../core/channel-planner/request.js';
import { defaultHost } from '../../core/host/default.js';
import { connect, firstOutput, type Node } from '../../core/plan/node.js';
import type { Rational } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import type { ParamValues } from '../../core/values/param.js';
import { formatHertz } from '../../core/values/words.js';
import { describeRecording, marksOf, type Recording, specOf } from '../../formats/read/recording.js';
import { fieldsOf } from '../../formats/tags.js';
import type { Naming } from './destination.js';
import type { Preamble } from './summary.js';

/** A value of --at. */
export interface Place {
  readonly hertz: Rational;
  readonly isOffset: boolean;
}

export class Splitting {
  readonly recording: Recording;
  readonly input: StreamSpec;
  readonly plan: ChannelPlan;
  /** Read once, so that each filter is designed once however many graphs are made. */
  private chain?: Record<string, BlockUse>;

  constructor(
    readonly source: ParamValues<typeof RECORDING_PARAMS>,
    request: Request,
    places?: readonly Place[],
  ) {
    this.recording = describeRecording(defaultHost(), source.path, source);
    this.input = specOf(this.recording);
    const offsets = places?.map(({ hertz, isOffset }) => (isOffset ? hertz : offsetOf(hertz, this.input)));
    this.plan = planFor({ ...request, offsets }, this.input);
  }

  get preamble(): Preamble {
    return { recording: basename(this.recording.name), method: this.plan.method, explanation: this.plan.explanation };
  }

  get naming(): Naming {
    return { rate: this.plan.outputRate, numbered: this.input.channels.length > 1 };
  }

  /** Besides those that the blocks will give. */
  get warnings(): string[] {
    const { recording, plan, input } = this;
    const retunes = marksOf(recording).some((mark) => mark.key === 'capture' && fieldsOf(mark).retune);
    const moving =
      `${recording.name} is retuned part way; channels are placed from its first centre, ` +
      `${formatHertz(input.frequency)}, and move with each retune`;
    return [...plan.warnings, ...(retunes ? [moving] : [])];
  }

  /** The node that gives the channels, from the whole recording or from a part of it. */
  channels(part: { readonly start?: number; readonly samples?: number } = {}): Node {
    this.chain ??= chainOf(this.plan.steps);
    const source = connect('recording', fileSource.with({ ...this.source, ...part }));
    return Object.entries(this.chain).reduce((feed, [name, use]) => connect(name, use, [firstOutput(feed)]), source);
  }
}
