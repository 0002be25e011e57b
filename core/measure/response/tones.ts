// The response of any linear system, from one tone after another. It needs no period, and fills fixed-point words.
import { energyOf } from '../levels.js';
import { addTone, type Drive, longestStep, type Response, requireMeasurable, type System, turned } from './system.js';

/** Output samples over which a tone is measured, once it has settled. */
const DWELL = { survey: 8, close: 32 };
/** Tones of a survey in the width of a side lobe, and fewer where that would take many samples. */
const DENSITY = { fine: 4, coarse: 2.5, mostWork: 4e9 };
/** Output samples that one run may hold. */
const MOST_HELD = 2 ** 22;

export class Tones {
  /** Blocks on words run without vector kernels. */
  readonly workPerSample: number;
  readonly work: number;

  constructor(
    private readonly system: System,
    private readonly drive: Drive,
  ) {
    this.workPerSample = 30 + (system.rounds ? 20 : 1) * system.operations;
    this.work = this.samplesFor(DWELL.close) * this.workPerSample;
  }

  get surveySamples(): number {
    return this.surveySize * this.samplesFor(DWELL.survey);
  }

  async survey(): Promise<Response['survey']> {
    requireMeasurable(this.surveySamples);
    const { real, channels } = this.system;
    const size = this.surveySize;
    const frequencies = Array.from({ length: real ? size / 2 + 1 : size }, (_, k) => k / size);
    const powers = await this.powersOf([...channels.keys()], frequencies, DWELL.survey);
    return (c) => Float32Array.from({ length: size }, (_, k) => powers[c][real ? Math.min(k, size - k) : k]);
  }

  readonly powers: Response['powers'] = async (channel, frequencies) => [
    ...(await this.powersOf([channel], frequencies, DWELL.close))[0],
  ];

  /** From the phase between two tones that are close together, and in phase at the start of their turn. */
  readonly delays: Response['delays'] = async (channel, frequencies) => {
    const apart = 1 / (4 * this.drive.span);
    const { step } = this.system.channels[channel];
    const [low, high] = [
      await this.analyticOutputs(channel, frequencies, -apart / 2),
      await this.analyticOutputs(channel, frequencies, apart / 2),
    ];
    return low.map(({ y: a, time }, i) => {
      const b = high[i].y;
      let [re, im] = [0, 0];
      for (let m = 0; m < a.length; m += 2) {
        const [p, q] = [a[m] * b[m] + a[m + 1] * b[m + 1], a[m + 1] * b[m] - a[m] * b[m + 1]];
        const angle = 2 * Math.PI * apart * (time + (m / 2) * step);
        re += p * Math.cos(angle) - q * Math.sin(angle);
        im += p * Math.sin(angle) + q * Math.cos(angle);
      }
      return Math.atan2(im, re) / (2 * Math.PI * apart);
    });
  };

  private get surveySize(): number {
    const span = Math.max(64, this.drive.span);
    const long = DENSITY.fine * span * this.samplesFor(DWELL.survey) * this.workPerSample > DENSITY.mostWork;
    return 2 * Math.ceil((span * (long ? DENSITY.coarse : DENSITY.fine)) / 2);
  }

  /** The cosine and the sine together take out the beat between a tone and its mirror image. */
  private get phases(): number[] {
    return this.drive.analytic ? [0] : [0, -0.25];
  }

  private samplesFor(dwell: number): number {
    return this.drive.span + dwell * longestStep(this.system);
  }

  private async powersOf(channels: readonly number[], frequencies: readonly number[], dwell: number) {
    const powers = channels.map(() => new Float64Array(frequencies.length));
    const scale = 2 / (this.phases.length * this.drive.level ** 2);
    for (const phase of this.phases) {
      await this.play(channels, frequencies, phase, dwell, (c, i, y) => {
        powers[c][i] += (scale * energyOf(y, 0, y.length)) / y.length;
      });
    }
    return powers;
  }

  private async analyticOutputs(channel: number, frequencies: readonly number[], offset: number) {
    const outputs: { y: Float32Array; time: number }[] = [];
    const moved = frequencies.map((f) => f + offset);
    for (const phase of this.phases) {
      await this.play([channel], moved, phase, DWELL.close, (_, i, y, time) => {
        outputs[i] = { y: turned(y, -phase).map((value, n) => value + (outputs[i]?.y[n] ?? 0)), time };
      });
    }
    return outputs;
  }

  /** Gives `take` each channel's settled output for each tone, with the time of its first sample from the tone's. */
  private async play(
    channels: readonly number[],
    frequencies: readonly number[],
    phase: number,
    dwell: number,
    take: (channel: number, tone: number, y: Float32Array, time: number) => void,
  ): Promise<void> {
    const { system } = this;
    const { level, lead, span } = this.drive;
    const length = this.samplesFor(dwell);
    const held = channels.reduce((sum, c) => sum + length / system.channels[c].step, 0);
    const batch = Math.ceil(MOST_HELD / held);
    for (let first = 0; first < frequencies.length; first += batch) {
      const tones = frequencies.slice(first, first + batch);
      const stimulus = (y: Float32Array, from: number) => {
        for (let i = Math.floor(from / length); i < tones.length && 2 * (i * length - from) < y.length; i++) {
          const start = i * length - from;
          const part = y.subarray(2 * Math.max(0, start), 2 * (start + length));
          addTone(part, tones[i], phase + tones[i] * Math.max(0, -start), level);
        }
      };
      const outputs = await system.run(stimulus, tones.length * length, channels);
      outputs.forEach((y, c) => {
        const { step } = system.channels[channels[c]];
        for (let i = 0; i < tones.length; i++) {
          const [from, to] = [span, length].map((time) => Math.ceil((i * length + time - lead) / step));
          take(c, first + i, y.subarray(2 * from, 2 * to), from * step - i * length);
        }
      });
    }
  }
}
