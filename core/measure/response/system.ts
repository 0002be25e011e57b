// A flowgraph as a black box. Times are in input samples here, and frequencies in cycles per input sample.
import { PhasebankError } from '../../errors.js';
import { formatCount } from '../../values/words.js';

/** Adds a signal's complex samples to `y`, which starts at sample `from`. A real input takes their real parts. */
export type Stimulus = (y: Float32Array, from: number) => void;

export interface OutputChannel {
  /** The input frequency that the channel says lies at its 0 Hz. */
  readonly centre: number;
  /** Input samples for each output sample. */
  readonly step: number;
}

export interface System {
  readonly real: boolean;
  /** Whether it has fixed-point words, and so is linear only to their precision. */
  readonly rounds: boolean;
  /** Counted, for each input sample. */
  readonly operations: number;
  readonly channels: readonly OutputChannel[];
  /** The longest that its plan states. */
  readonly delay: number;
  /** Shifts of the input after which it may repeat itself, shortest first. */
  readonly periods: readonly number[];
  /** From rest. Gives the complex samples of each channel, or of those at these positions. */
  run(stimulus: Stimulus, length: number, only?: readonly number[]): Promise<Float32Array[]>;
}

/** How to drive a system so that its output means something. */
export interface Drive {
  /** The amplitude of a stimulus. */
  readonly level: number;
  /** Whether j·x gives j·y. If not, a tone's output depends on its phase. */
  readonly analytic: boolean;
  /** An input sample reaches the output from `lead` samples before its time, for `span` samples. */
  readonly lead: number;
  readonly span: number;
}

/** The power gain G² of each channel for a tone at the input. */
export interface Response {
  /** At k / length for every k, finely enough to show each lobe. */
  survey(channel: number): Float32Array;
  powers(channel: number, frequencies: readonly number[]): Promise<number[]>;
  /** Group delays. */
  delays(channel: number, frequencies: readonly number[]): Promise<number[]>;
  /** The work of one frequency, in steps of about a nanosecond. */
  readonly work: number;
}

const MOST_SAMPLES = 2e9;

export function requireMeasurable(samples: number): void {
  if (samples <= MOST_SAMPLES) return;
  throw new PhasebankError(
    `its response takes more than the limit of ${formatCount(MOST_SAMPLES)} samples to measure`,
    {
      hint: 'Judge its stages apart, or choose rates with a simpler ratio.',
    },
  );
}

export const longestStep = ({ channels }: System): number =>
  Math.ceil(channels.reduce((most, { step }) => Math.max(most, step), 1));

/** Adds level·exp(j2π(frequency·n + turns)) to samples n = 0, 1 … of `y`. */
export function addTone(y: Float32Array, frequency: number, turns: number, level: number): void {
  const [c, s] = [Math.cos(2 * Math.PI * frequency), Math.sin(2 * Math.PI * frequency)];
  let re = level * Math.cos(2 * Math.PI * turns);
  let im = level * Math.sin(2 * Math.PI * turns);
  for (let i = 0; i < y.length; i += 2) {
    y[i] += re;
    y[i + 1] += im;
    const next = re * c - im * s;
    im = re * s + im * c;
    re = next;
  }
}

/** These complex samples from sample `start` on, and silence around them. */
export const burst =
  (x: Float32Array, start = 0): Stimulus =>
  (y, from) => {
    const offset = 2 * (start - from);
    const part = x.subarray(Math.max(0, -offset), Math.max(0, y.length - offset));
    if (part.length > 0) y.set(part, Math.max(0, offset));
  };

/** x·gain·exp(j2π·turns) */
export function turned(x: Float32Array, turns: number, gain = 1): Float32Array {
  const [c, s] = [gain * Math.cos(2 * Math.PI * turns), gain * Math.sin(2 * Math.PI * turns)];
  return x.map((value, i) => (i % 2 === 0 ? value * c - x[i + 1] * s : value * c + x[i - 1] * s));
}
