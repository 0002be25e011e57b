import type { Workspace } from '../../memory/workspace.js';
import type { Rational } from '../../stream/rational.js';
import type { Samples, Shape } from '../../stream/samples.js';
import { Mixer } from '../filters/mixer.js';

export interface AliasMixerOptions {
  /** The shift of each channel, in cycles a sample, of any size. */
  readonly cycles: readonly Rational[];
  /** The time of the first sample, in samples. It need not be whole. */
  readonly time: Rational;
}

/** y_c[m] = x_c[m]·exp(j2π·cycles[c]·(m + time)). Whole cycles drop out, except over the fraction of the time. */
export class AliasMixer {
  private readonly mixer: Mixer;
  /** The constant turn of each channel that the fraction makes, in radians. */
  private readonly angles: readonly number[];

  constructor({ cycles, time }: AliasMixerOptions, input: Shape, workspace: Workspace) {
    const aliases = cycles.map((f) => f.minus(f.round()));
    this.mixer = new Mixer({ cycles: aliases, position: time.floor() }, input, workspace);
    this.angles = cycles.map((f) => 2 * Math.PI * f.times(time.fraction()).fraction().toNumber());
  }

  process(x: Samples): Samples {
    const y = this.mixer.process(x);
    for (const [c, angle] of this.angles.entries()) if (angle !== 0) turn(y.channel(c), angle);
    return y;
  }
}

function turn(samples: Float32Array, angle: number): void {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  for (let i = 0; i < samples.length; i += 2) {
    const re = samples[i];
    samples[i] = re * cosine - samples[i + 1] * sine;
    samples[i + 1] = re * sine + samples[i + 1] * cosine;
  }
}
