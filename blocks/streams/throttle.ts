import { defineBlock } from '../../core/block/block.js';
import { anyType, sameAsInput } from '../../core/block/ports.js';
import type { Processor } from '../../core/block/processor.js';
import type { Samples } from '../../core/stream/samples.js';
import { number } from '../../core/values/kinds.js';

/** Short enough that the output looks steady. */
const CHUNK_SECONDS = 0.02;
/** A longer wait would overflow a timer. */
const LONGEST_WAIT = 2 ** 31 - 1;

/** Holds the run back until the clock has caught up with the samples passed. */
class Throttle implements Processor {
  private began?: number;
  private passed = 0;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly samplesPerMillisecond: number,
    private readonly wake: () => void,
  ) {}

  get blocked(): boolean {
    return this.timer !== undefined;
  }

  process(x: Samples): Samples {
    this.began ??= performance.now();
    this.passed += x.length;
    // Counted from the start, so that late timers do not add up.
    const ahead = this.began + this.passed / this.samplesPerMillisecond - performance.now();
    this.close();
    if (ahead >= 1) this.timer = setTimeout(this.release, Math.min(ahead, LONGEST_WAIT));
    return x;
  }

  close(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private readonly release = (): void => {
    this.timer = undefined;
    this.wake();
  };
}

export const throttle = defineBlock({
  type: 'throttle',
  summary: 'Slow a run to the pace of a live radio.',
  details:
    'Samples pass unchanged, about 20 ms at a time, and every source waits until the clock has caught up with them.',
  params: { speed: number('Seconds of signal for each second of the clock.', { above: 0 }).default(1) },
  example: { speed: 100 },
  inputs: { in: anyType },
  outputs: { out: sameAsInput },
  plan: ({ speed }, { in: input }) => ({
    outputs: { out: input },
    longestChunk: CHUNK_SECONDS * speed,
    create: (_workspace, run) => new Throttle((speed * input.rate.toNumber()) / 1000, run.wake),
  }),
});
