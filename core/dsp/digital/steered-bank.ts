import type { Bank, ChannelizerKernel } from '../../kernels/channelizer.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Samples } from '../../stream/samples.js';
import { History } from '../history.js';
import { TimingDetector } from './timing-detector.js';
import { BLOCK_TICKS, TIMING_BLOCK, type TimingLoop } from './timing-loop.js';

/**
 * A polyphase receiver at two frames a symbol, whose timing loop moves the commutator's origin by whole input
 * samples. The circular shift follows the input's index, so a move leaves each channel's carrier phase alone.
 */
export class SteeredBank {
  /** Input samples by which the origin has been retarded. */
  moved = 0;
  /** The same as the loop would have it, before rounding. */
  private wanted = 0;
  private readonly kernel: ChannelizerKernel;
  private readonly history: History;
  private readonly detectors: TimingDetector[];
  private readonly frames: SampleBuffer;
  private readonly output: SampleBuffer;
  private received = 0;
  /** The frames made of this block. */
  private made = 0;

  /** `next` is the input sample on which the first frame ends. */
  constructor(
    private readonly bank: Bank,
    private next: number,
    readonly loop: TimingLoop,
    workspace: Workspace,
  ) {
    const shape = { channels: bank.bins.length, width: 2 } as const;
    this.kernel = workspace.kernels.channelizer(bank);
    this.history = new History({ channels: 1, width: bank.width }, bank.window - 1, workspace);
    this.detectors = bank.bins.map(() => new TimingDetector());
    this.frames = workspace.buffer(shape);
    this.output = workspace.buffer(shape);
  }

  /** Gives the frames that are on time: one a symbol. */
  process(x: Samples): Samples {
    const { decimation, paths } = this.bank;
    // No move brings two symbols closer than one frame.
    const y = this.output.take(Math.ceil(x.length / decimation));
    let symbols = 0;
    this.history.feed(x, (run, start) => {
      const origin = this.received + start - this.history.depth;
      while (this.next < origin + run.length) {
        const ready = Math.ceil((origin + run.length - this.next) / decimation);
        const frames = this.frames.take(Math.min(ready, BLOCK_TICKS - this.made));
        this.kernel(run, this.next - origin, this.next % paths, frames);
        symbols += this.deal(frames, y.slice(symbols));
        this.next += frames.length * decimation;
        this.made = (this.made + frames.length) % BLOCK_TICKS;
        if (this.made === 0) this.steer();
      }
    });
    this.received += x.length;
    return y.slice(0, symbols);
  }

  /** Shows every frame to the detectors, and copies those on time to `y`. Returns how many those are. */
  private deal({ data, stride, length }: Samples, y: Samples): number {
    const first = this.made % 2;
    this.detectors.forEach((detector, c) => {
      const end = c * stride + 2 * length;
      detector.push(data, c * stride, length);
      for (let i = c * stride + 2 * first, o = c * y.stride; i < end; i += 4, o += 2) {
        y.data[o] = data[i];
        y.data[o + 1] = data[i + 1];
      }
    });
    return Math.ceil((length - first) / 2);
  }

  private steer(): void {
    const { decimation } = this.bank;
    const period = 2 * decimation;
    const correction = this.loop.correct(this.detectors, (this.moved - this.wanted) / period);
    this.wanted += period * (correction + this.loop.drift * TIMING_BLOCK);
    // The next frame must end after the last one did.
    const step = Math.max(1 - decimation, Math.round(this.wanted) - this.moved);
    this.moved += step;
    this.next += step;
  }
}
