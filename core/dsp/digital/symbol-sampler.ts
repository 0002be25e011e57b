import { SampleQueue } from '../../memory/sample-queue.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import { Samples, type Shape } from '../../stream/samples.js';
import { History } from '../history.js';
import type { Interpolator } from './interpolator.js';
import type { SymbolClock } from './symbol-clock.js';

const ONE: Shape = { channels: 1, width: 2 };

/**
 * Interpolates each channel at the instants of its own clock. A bundle's channels are equally long, so those whose
 * clocks are ahead wait for the slowest.
 */
export class SymbolSampler {
  private readonly shape: Shape;
  private readonly history: History;
  private readonly waiting: SampleQueue[];
  private readonly scratch: SampleBuffer;
  private readonly output: SampleBuffer;
  private received = 0;

  constructor(
    private readonly clocks: readonly SymbolClock[],
    private readonly interpolator: Interpolator,
    private readonly workspace: Workspace,
  ) {
    this.shape = { channels: clocks.length, width: 2 };
    this.history = new History(this.shape, 2 * interpolator.reach - 1, workspace);
    this.waiting = clocks.map(() => new SampleQueue(ONE, workspace));
    this.scratch = workspace.buffer(ONE);
    this.output = workspace.buffer(this.shape);
  }

  process(x: Samples): Samples {
    this.history.feed(x, (run, start) => {
      const origin = this.received + start - this.history.depth;
      for (let c = 0; c < run.channels; c++) this.waiting[c].push(this.sample(run.channel(c), origin, this.clocks[c]));
    });
    this.received += x.length;
    const y = this.output.take(this.waiting.reduce((least, { length }) => Math.min(least, length), Infinity));
    for (const [c, queue] of this.waiting.entries()) y.channel(c).set(queue.take(y.length).channel(0));
    return y;
  }

  /** The symbols within the interpolator's reach of the end. */
  flush(): Samples {
    return this.process(this.workspace.buffer(this.shape).zeros(this.interpolator.reach));
  }

  /** `x` begins at sample `origin` of the stream. */
  private sample(x: Float32Array, origin: number, clock: SymbolClock): Samples {
    const { interpolator } = this;
    const end = origin + x.length / 2 - interpolator.reach;
    const { data } = this.scratch.take(x.length / 2);
    let length = 0;
    while (clock.whole < end) {
      interpolator.read(x, clock.whole - origin, clock.fraction);
      if (!clock.tick(interpolator)) continue;
      data[2 * length] = interpolator.re;
      data[2 * length + 1] = interpolator.im;
      length++;
    }
    return new Samples(data, ONE, length);
  }
}
