import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Samples, Shape } from '../../stream/samples.js';
import { CARRIER_BLOCK, CarrierLoop, type CarrierOptions } from './carrier-loop.js';
import { CarrierSearch } from './carrier-search.js';

/** Runs a carrier loop on each channel, a block at a time, so that a loop can study a block before it corrects it. */
export class CarrierRecovery {
  readonly loops: readonly CarrierLoop[];
  /** A block, with the equaliser's reach on each side. */
  private readonly window: Samples;
  private readonly output: SampleBuffer;
  private readonly reach: number;
  private filled: number;

  constructor(options: CarrierOptions, shape: Shape, workspace: Workspace) {
    const search = new CarrierSearch(options.constellation, CARRIER_BLOCK);
    this.loops = Array.from({ length: shape.channels }, () => new CarrierLoop(options, search));
    this.reach = this.filled = options.reach;
    this.window = workspace.buffer(shape).zeros(CARRIER_BLOCK + 2 * options.reach);
    this.output = workspace.buffer(shape);
  }

  process(x: Samples): Samples {
    const { window } = this;
    const blocks = Math.max(0, Math.floor((this.filled + x.length - 2 * this.reach) / CARRIER_BLOCK));
    const y = this.output.take(blocks * CARRIER_BLOCK);
    for (let taken = 0, given = 0; taken < x.length; ) {
      const part = x.slice(taken, taken + window.length - this.filled);
      part.copyTo(window, this.filled);
      taken += part.length;
      this.filled += part.length;
      if (this.filled < window.length) break;
      this.correct(y.slice(given, given + CARRIER_BLOCK));
      given += CARRIER_BLOCK;
    }
    return y;
  }

  flush(): Samples {
    const y = this.output.take(this.filled - this.reach);
    for (let given = 0; given < y.length; given += CARRIER_BLOCK) {
      for (let c = 0; c < y.channels; c++) this.window.channel(c).fill(0, 2 * this.filled);
      this.correct(y.slice(given, given + CARRIER_BLOCK));
    }
    return y;
  }

  private correct(y: Samples): void {
    for (const [c, loop] of this.loops.entries()) loop.process(this.window.channel(c), y.channel(c));
    this.window.slice(CARRIER_BLOCK).copyTo(this.window);
    this.filled -= CARRIER_BLOCK;
  }
}
