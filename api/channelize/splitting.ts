// A recording, the plan for its channels, and the graph that gives them.

import { chainOf } from '../../blocks/banks/splitter-chain.js';
import { bandGate } from '../../blocks/io/band-gate.js';
import type { BlockUse } from '../../core/block/declaration.js';
import { offsetOf } from '../../core/channel-planner/channels.js';
import { type ChannelPlan, planFor } from '../../core/channel-planner/plan.js';
import type { Request } from '../../core/channel-planner/request.js';
import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import { connect, firstOutput, type Node } from '../../core/plan/node.js';
import type { Rational } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { formatHertz, listOf } from '../../core/values/words.js';
import { tuningsOf } from '../../formats/read/hold.js';
import { lengthOf, tagsOf } from '../../formats/read/recording.js';
import type { Excerpt } from '../../formats/read/recording-reader.js';
import { fieldsOf } from '../../formats/tags.js';
import type { Naming } from './destination.js';
import type { Centre } from './request.js';
import type { Preamble } from './result.js';
import type { Source } from './source.js';

/** Keeps apart the names of the blocks of several splittings in one graph. */
export const suffixOf = (place: number) => (place === 0 ? '' : `_${place + 1}`);

export class Splitting {
  readonly host: Host;
  readonly input: StreamSpec;
  readonly plan: ChannelPlan;
  readonly offsets: readonly Rational[];
  /** Read once, so that each filter is designed once however many graphs are made. */
  private chain?: Record<string, BlockUse>;

  constructor(
    readonly source: Source,
    request: Request,
    centres?: readonly Centre[],
    /** The channels' numbers, if they are part of a longer list. */
    numbers?: readonly number[],
  ) {
    this.host = source.host;
    this.input = source.spec;
    const offsets = centres?.map(({ hertz, isOffset }) => (isOffset ? hertz : offsetOf(hertz, this.input)));
    const plan = planFor({ ...request, offsets }, this.input);
    const order = numbers && ({ name: 'order', type: 'renumber', params: { channels: numbers } } as const);
    this.plan = order ? { ...plan, steps: [...plan.steps, order] } : plan;
    this.offsets = offsets ?? [];
  }

  get preamble(): Preamble {
    return {
      recording: this.source.name,
      method: this.plan.method,
      explanation: this.plan.explanation,
    };
  }

  get naming(): Naming {
    return { rate: this.plan.outputRate, numbered: this.input.channels.length > 1 };
  }

  /** Besides those that the blocks will give. */
  get warnings(): string[] {
    const { source, plan, input } = this;
    if (!source.excerpt) return [...plan.warnings];
    const { recording } = source.excerpt;
    if (source.holds) {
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

  /** Only a recording whose length is known can be cut into shards. */
  requireFile(): Excerpt & { readonly samples: number } {
    const { excerpt, name } = this.source;
    const samples = excerpt?.samples;
    if (excerpt && samples !== undefined && lengthOf(excerpt.recording) !== undefined) return { ...excerpt, samples };
    throw new PhasebankError(`${excerpt?.recording.name ?? name} is a stream, which cannot be cut into shards`, {
      hint: 'Save it to a file first.',
    });
  }

  /** The node that gives the channels of what `samples` gives. */
  channels(samples: Node = this.source.node(), suffix = ''): Node {
    const { input, plan, source } = this;
    this.chain ??= {
      ...chainOf(plan.steps),
      ...(source.holds && { gate: bandGate.with({ centerFrequency: input.frequency, bandwidth: input.rate }) }),
    };
    const links = Object.entries(this.chain);
    return links.reduce((feed, [name, use]) => connect(name + suffix, use, [firstOutput(feed)]), samples);
  }
}
