import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Rational } from '../../stream/rational.js';
import type { Samples } from '../../stream/samples.js';
import { Sum } from '../arithmetic.js';
import { Mixer } from '../filters/mixer.js';

export interface Tone {
  /** Cycles a sample. */
  readonly cycles: Rational;
  readonly amplitude: number;
  readonly phase: number;
}

/** x[n] = Σ a·exp(j(2πfn + φ)), or its real part: each tone's phasor, mixed up and summed. */
export class Tones {
  private readonly mixer: Mixer;
  private readonly sum: Sum;
  private readonly phasors: SampleBuffer;
  private readonly realPart?: SampleBuffer;

  constructor(
    private readonly tones: readonly Tone[],
    real: boolean,
    workspace: Workspace,
  ) {
    const shape = { channels: tones.length, width: 2 } as const;
    this.mixer = new Mixer({ cycles: tones.map(({ cycles }) => cycles), position: 0 }, shape, workspace);
    this.sum = new Sum({}, shape, workspace);
    this.phasors = workspace.buffer(shape);
    if (real) this.realPart = workspace.buffer({ channels: 1, width: 1 });
  }

  /** Starts at `sample`, with each tone at the phase that it has there in `previous`. */
  continueFrom(sample: number, previous: Tones): void {
    this.mixer.continueFrom(sample, previous.mixer);
  }

  next(length: number): Samples {
    const phasors = this.phasors.take(length);
    this.tones.forEach(({ amplitude, phase }, c) => {
      const values = phasors.channel(c);
      values.set([amplitude * Math.cos(phase), amplitude * Math.sin(phase)]);
      for (let filled = 2; filled < values.length; filled *= 2) values.copyWithin(filled, 0, filled);
    });
    const x = this.sum.process(this.mixer.process(phasors));
    if (!this.realPart) return x;
    const y = this.realPart.take(length);
    for (let n = 0; n < length; n++) y.data[n] = x.data[2 * n];
    return y;
  }
}
