import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import { Rational } from '../../stream/rational.js';
import type { Samples } from '../../stream/samples.js';
import { Tones } from './tones.js';

/** The keypad, row after row. A key sounds the tone of its row and that of its column, in Hz. */
export const KEYS = '123A456B789C*0#D';
const ROWS = [697, 770, 852, 941];
export const COLUMNS = [1209, 1336, 1477, 1633];

export interface DtmfOptions {
  /** The keys that each channel dials. */
  readonly digits: readonly string[];
  readonly rate: Rational;
  /** Samples of silence before each digit, and of tone in it. */
  readonly gap: number;
  readonly duration: number;
  /** Of each of the two tones. */
  readonly amplitude: number;
}

/** Eight oscillators run all the time, and each channel's keys switch two of them through. */
export class Dtmf {
  private readonly oscillators: Tones[];
  private readonly output: SampleBuffer;
  private position = 0;

  constructor(
    private readonly options: DtmfOptions,
    workspace: Workspace,
  ) {
    const { rate, amplitude, digits } = options;
    const oscillator = (f: number) =>
      new Tones([{ cycles: Rational.of(f, rate), amplitude, phase: 0 }], true, workspace);
    this.oscillators = [...ROWS, ...COLUMNS].map(oscillator);
    this.output = workspace.buffer({ channels: digits.length, width: 1 });
  }

  next(length: number): Samples {
    const { digits, gap, duration } = this.options;
    const period = gap + duration;
    const tones = this.oscillators.map((oscillator) => oscillator.next(length).data);
    const y = this.output.zeros(length);
    digits.forEach((keys, c) => {
      const values = y.channel(c);
      for (let d = Math.floor(this.position / period); d < keys.length; d++) {
        const start = d * period + gap - this.position;
        if (start >= length) break;
        const key = KEYS.indexOf(keys[d]);
        const [row, column] = [tones[key >> 2], tones[ROWS.length + (key & 3)]];
        for (let n = Math.max(0, start); n < Math.min(length, start + duration); n++) values[n] = row[n] + column[n];
      }
    });
    this.position += length;
    return y;
  }
}
