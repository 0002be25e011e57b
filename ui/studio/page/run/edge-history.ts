import { BehaviorSubject } from 'rxjs';
import type { Frame, Watched } from '../../engine/run/messages.js';

export const MOST_ROWS = 160;
const MOST_LINES = 200;

const tuningOf = ({ spectrum, channel }: Frame) =>
  `${[channel.position, spectrum?.at.start, spectrum?.at.step, spectrum?.values.length]}`;

/** What the plots of one edge keep of its frames. It is bounded. */
export class EdgeHistory {
  /** The newest frame, or why the edge cannot be watched. */
  readonly latest = new BehaviorSubject<Frame | string | undefined>(undefined);
  /** Spectra since the last retune, the oldest first. Their times go on through a loop. */
  rows: { readonly time: number; readonly levels: Float32Array }[] = [];
  /** The highest level in each bin since the last change. */
  peaks?: Float32Array;
  lines: { readonly id: number; readonly text: string }[] = [];
  private tuning?: string;
  private earlier = 0;
  private lastId = 0;

  begin(looped: boolean): void {
    this.earlier = looped ? (this.rows.at(-1)?.time ?? 0) : 0;
    this.lines = [];
    if (!looped) this.tuning = undefined;
  }

  /** Whether it has no frame for one of these plots. */
  lacks({ kinds, position }: Watched): boolean {
    const frame = this.latest.value;
    if (typeof frame !== 'object') return frame === undefined;
    const isOtherChannel = position !== undefined && position !== frame.channel.position;
    return isOtherChannel || frame.offered.some((plot) => kinds.includes(plot) && !frame.plots.includes(plot));
  }

  forgetPeaks(): void {
    this.peaks = undefined;
  }

  add(frame: Frame | string): void {
    if (typeof frame !== 'string') this.keep(frame);
    this.latest.next(frame);
  }

  private keep(frame: Frame): void {
    const { spectrum, packets } = frame;
    if (packets) {
      const fresh = packets.lines.map((text) => ({ id: ++this.lastId, text }));
      this.lines = [...this.lines, ...fresh].slice(-MOST_LINES);
    }
    if (!spectrum) return;
    if (tuningOf(frame) !== this.tuning) [this.tuning, this.rows, this.peaks] = [tuningOf(frame), [], undefined];
    const { peaks, rows } = this;
    const { values } = spectrum;
    this.peaks = values.map((level, k) => Math.max(level, peaks?.[k] || level) || level);
    const time = this.earlier + frame.time;
    if (time > (rows.at(-1)?.time ?? -Infinity)) rows.push({ time, levels: values });
    if (rows.length > MOST_ROWS) rows.shift();
  }
}
