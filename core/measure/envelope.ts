import type { Samples } from '../stream/samples.js';
import { positionOfLargest } from './levels.js';

export const ENVELOPE_CELLS = 2048;

/** Each channel's power against time. When its cells run out, each is merged with its neighbour. */
export class Envelope {
  private readonly cells: Float64Array[];
  private count = 0;

  constructor(
    channels: number,
    /** Samples in a cell. */
    private span: number,
  ) {
    this.cells = Array.from({ length: channels }, () => new Float64Array(ENVELOPE_CELLS));
  }

  add(x: Samples): void {
    for (let at = 0; at < x.length; ) {
      if (this.count === this.span * ENVELOPE_CELLS) this.merge();
      const piece = x.slice(at, at + this.span * ENVELOPE_CELLS - this.count);
      this.cells.forEach((cells, c) => {
        const values = piece.channel(c);
        const [first, floats] = [this.count * x.width, this.span * x.width];
        for (let i = 0; i < values.length; i++) cells[Math.floor((first + i) / floats)] += values[i] * values[i];
      });
      at += piece.length;
      this.count += piece.length;
    }
  }

  /**
   * The highest power, and the stretch round it that is above half of that, in samples. The middle of the stretch is
   * steadier than the highest point, which on a flat top is only the highest ripple. It is NaN if the power never falls.
   */
  peak(channel: number): { power: number; middle: number; width: number } {
    const { span } = this;
    const cells = this.cells[channel].subarray(0, Math.floor(this.count / span));
    const top = positionOfLargest(cells);
    const half = cells[top] / 2;
    const edge = (step: number) => {
      let at = top;
      while (cells[at + step] >= half) at += step;
      return at + step in cells ? at + (step * (cells[at] - half)) / (cells[at] - cells[at + step]) : undefined;
    };
    const [rise, fall] = [edge(-1), edge(1)];
    const [from, to] = (rise ?? fall) === undefined ? [Number.NaN, Number.NaN] : [rise ?? 0, fall ?? cells.length - 1];
    return { power: cells[top] / span, middle: (span * (from + to + 1) - 1) / 2, width: span * (to - from) };
  }

  private merge(): void {
    for (const cells of this.cells) {
      for (let i = 0; i < ENVELOPE_CELLS / 2; i++) cells[i] = cells[2 * i] + cells[2 * i + 1];
      cells.fill(0, ENVELOPE_CELLS / 2);
    }
    this.span *= 2;
  }
}
