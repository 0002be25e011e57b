import type { Processor } from '../block/processor.js';
import type { Step } from '../plan/fusion.js';
import { carriesPackets } from '../stream/packets.js';
import { Rational } from '../stream/rational.js';
import type { TimedTag } from '../stream/tags.js';
import { formatCount, plural } from '../values/words.js';
import { downstream } from './chunk-size.js';

/** Carries tags through a block, and notices a user's block that drops samples without saying so. */
export class Timekeeper {
  /** Seconds by which the output starts after the first input. */
  private readonly lateness: Rational;
  private passedTags = false;

  constructor(private readonly step: Step) {
    const [[input], [output]] = [step.inputs, step.outputs];
    const keepsTime = output && !step.blocks[0].plan.restarts;
    this.lateness = keepsTime ? output.spec.dropped.minus(input.spec.dropped) : Rational.ZERO;
  }

  /** The tags for the outputs. One on a sample that is dropped moves to the first that is kept. */
  pass(tags: readonly TimedTag[], instance: Processor): readonly TimedTag[] {
    const move = instance.moveTag ?? instance.moveMark;
    if (!move && this.step.blocks[0].plan.newClock) return [];
    const moved = move ? tags.flatMap((tag) => move.call(instance, tag) ?? []) : tags;
    this.passedTags ||= !move && tags.length > 0;
    if (moved.length === 0 || this.lateness.equals(0)) return moved;
    return moved.map((tag) => {
      const time = tag.time.minus(this.lateness);
      return { ...tag, time: time.compare(0) < 0 ? Rational.ZERO : time };
    });
  }

  /** After the flush, so that a block that only buffers has caught up. */
  checkLength(taken: number, given: number): void {
    const { blocks, inputs, outputs } = this.step;
    const [{ declaration, plan, warn }] = blocks;
    if (!declaration.copiesInput || plan.newClock || plan.drops !== undefined || outputs.length === 0) return;
    if ([inputs[0], outputs[0]].some(({ spec }) => carriesPackets(spec))) return;
    const planned = outputs[0].spec.rate.over(inputs[0].spec.rate).times(taken).floor();
    if (given >= planned) return;
    const join = downstream(outputs)
      .flatMap(({ readers }) => readers)
      .find(({ inputEdges }) => inputEdges.length > 1);
    const harms = [this.passedTags && 'its tags may be misplaced', join && `"${join.name}" may pair the wrong samples`];
    if (!harms.some(Boolean)) return;
    warn(
      `it gave ${plural(given, 'sample')} where its rate implies ${formatCount(planned)}, so ` +
        `${harms.filter(Boolean).join(' and ')}; state in its plan how many it "drops" at the start, or "newClock: true"`,
    );
  }
}
