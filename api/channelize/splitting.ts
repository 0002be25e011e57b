// A recording, the plan for its channels, and the graph that gives them.

import { chainOf } from '../../blocks/banks/splitter-chain.js';
import { bandGate } from '../../blocks/io/band-gate.js';
import { fileSource, type RECORDING_PARAMS } from '../../blocks/io/file-source.js';
import type { BlockUse } from '../../core/block/declaration.js';
import { offsetOf } from '../../core/channel-planner/channels.js';
import { type ChannelPlan, planFor } from '../../core/channel-planner/plan.js';
import type { Request } from '../../core/channel-planner/request.js';
import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import { connect, firstOutput, type Node } from '../../core/plan/node.js';
import type { Rational } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import type { ParamValues } from '../../core/values/param.js';
import { formatHertz, listOf } from '../../core/values/words.js';
import { excerptOf } from '../../formats/read/excerpt.js';
import { tuningsOf } from '../../formats/read/hold.js';
import { describeRecording, lengthOf, type Recording, tagsOf } from '../../formats/read/recording.js';
import type { Excerpt } from '../../formats/read/recording-reader.js';
import { fieldsOf } from '../../formats/tags.js';
import type { Naming } from './destination.js';
import type { Centre } from './request.js';
import type { Preamble } from './result.js';

export class Splitting {
  readonly recording: Recording;
  readonly excerpt: Excerpt;
  readonly input: StreamSpec;
  readonly plan: ChannelPlan;
  /** Whether the recording is retuned, and the channels stay at their frequencies. */
  readonly holds: boolean;
  private readonly offsets: readonly Rational[];
  /** Read once, so that each filter is designed once however many graphs are made. */
  private chain?: Record<string, BlockUse>;

  constructor(
    readonly host: Host,
    readonly source: ParamValues<typeof RECORDING_PARAMS>,
    request: Request,
    centres?: readonly Centre[],
  ) {
    this.recording = describeRecording(host, source.path, source);
    this.excerpt = excerptOf(this.recording, source);
    this.input = this.excerpt.spec;
    const offsets = centres?.map(({ hertz, isOffset }) => (isOffset ? hertz : offsetOf(hertz, this.input)));
    this.plan = planFor({ ...request, offsets }, this.input);
    const isRetuned = tuningsOf(this.recording).some(({ retune }) => retune);
    this.holds = isRetuned && this.input.type === 'complex' && !!centres?.some(({ isOffset }) => !isOffset);
    this.offsets = offsets ?? [];
  }

  get preamble(): Preamble {
    return {
      recording: this.host.basename(this.recording.name),
      method: this.plan.method,
      explanation: this.plan.explanation,
    };
  }

  get naming(): Naming {
    return { rate: this.plan.outputRate, numbered: this.input.channels.length > 1 };
  }

  /** Besides those that the blocks will give. */
  get warnings(): string[] {
    const { recording, plan, input } = this;
    if (this.holds) {
      const tunings = tuningsOf(recording);
      const isOutside = (offset: Rational) =>
        tunings.some(({ retune }) => offset.minus(retune).abs().times(2).compare(input.rate) > 0);
      const outside = this.offsets.filter(isOutside).map((offset) => formatHertz(input.frequency.plus(offset)));
      const silent = `${recording.name} is retuned, and gives silence at ${listOf(outside, 'and', 3)} while that lies outside its band`;
      return [...plan.warnings, ...(outside.length > 0 ? [silent] : [])];
    }
    const retunes = tagsOf(recording).some((tag) => tag.key === 'capture' && fieldsOf(tag).retune);
    const moving =
      `${recording.name} is retuned part way; channels are placed from its first centre, ` +
      `${formatHertz(input.frequency)}, and move with each retune`;
    return [...plan.warnings, ...(retunes ? [moving] : [])];
  }

  /** Of the excerpt, in samples. Only a recording whose length is known can be cut into shards. */
  requireLength(): number {
    const { samples } = this.excerpt;
    if (samples !== undefined && lengthOf(this.recording) !== undefined) return samples;
    throw new PhasebankError(`${this.recording.name} is a stream, which cannot be cut into shards`, {
      hint: 'Save it to a file first.',
    });
  }

  /** The node that gives the channels, from the whole recording or from a part of it. */
  channels(part: { readonly start?: number; readonly samples?: number } = {}): Node {
    this.chain ??= {
      ...chainOf(this.plan.steps),
      ...(this.holds && { gate: bandGate.with({ centerFrequency: this.input.frequency, bandwidth: this.input.rate }) }),
    };
    const source = connect('recording', fileSource.with({ ...this.source, hold: this.holds, ...part }));
    return Object.entries(this.chain).reduce((feed, [name, use]) => connect(name, use, [firstOutput(feed)]), source);
  }
}
