import { SampleQueue } from '../../memory/sample-queue.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import { Samples, type Shape } from '../../stream/samples.js';
import { History } from '../history.js';
import { HELD_TICKS } from './retimer.js';
import type { SymbolClock, SymbolList } from './symbol-clock.js';

const ONE: Shape = { channels: 1, width: 2 };

/**
 * Interpolates each channel at the instants of its own clock. A bundle's channels are equally long, so those whose
 * clocks are ahead wait for the slowest. A real stream is sampled as a complex one.
 */
export class SymbolSampler {
  private readonly history: History;
  private readonly waiting: SampleQueue[];
  private readonly widened: SampleBuffer;
  private readonly scratch: SampleBuffer;
  private readonly output: SampleBuffer;
  private received = 0;

  /** The clocks read `reach` samples on each side of an instant. */
  constructor(
    private readonly clocks: readonly SymbolClock[],
    private readonly reach: number,
    private readonly shape: Shape,
    private readonly workspace: Workspace,
  ) {
    this.history = new History(shape, 2 * reach - 1, workspace);
    this.waiting = clocks.map(() => new SampleQueue(ONE, workspace));
    this.widened = workspace.buffer(ONE);
    this.scratch = workspace.buffer(ONE);
    this.output = workspace.buffer(shape);
  }

  process(x: Samples): Samples {
    this.feed(x);
    return this.ready();
  }

  /** The symbols that are held back, or within the interpolator's reach of the end. */
  flush(): Samples {
    this.feed(this.workspace.buffer(this.shape).zeros(this.reach));
    for (const [c, clock] of this.clocks.entries()) this.collect(c, 0, (y) => clock.flush(y));
    return this.ready();
  }

  private feed(x: Samples): void {
    this.history.feed(x, (run, start) => {
      const origin = this.received + start - this.history.depth;
      for (const [c, clock] of this.clocks.entries()) {
        this.collect(c, run.length, (y) => clock.sample(this.complex(run.channel(c)), origin, y));
      }
    });
    this.received += x.length;
  }

  private collect(c: number, samples: number, fill: (y: SymbolList) => void): void {
    const y = { data: this.scratch.take(samples + HELD_TICKS).data, length: 0 };
    fill(y);
    this.waiting[c].push(new Samples(y.data, ONE, y.length));
  }

  private complex(x: Float32Array): Float32Array {
    if (this.shape.width === 2) return x;
    const y = this.widened.take(x.length).channel(0).fill(0);
    for (let n = 0; n < x.length; n++) y[2 * n] = x[n];
    return y;
  }

  private ready(): Samples {
    const y = this.output.take(this.waiting.reduce((least, { length }) => Math.min(least, length), Infinity));
    for (const [c, queue] of this.waiting.entries()) {
      const [symbols, channel] = [queue.take(y.length).channel(0), y.channel(c)];
      if (y.width === 2) channel.set(symbols);
      else for (let n = 0; n < y.length; n++) channel[n] = symbols[2 * n];
    }
    return y;
  }
}
