import { LIMITS } from '../../limits.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Samples, Shape } from '../../stream/samples.js';
import { Random } from '../random.js';

export interface NoiseOptions {
  /** The mean power of a noise sample, for each channel. */
  readonly powers: readonly number[];
  readonly seed: number;
}

/** Sources use the streams below this one, so the noise is independent of a signal made with the same seed. */
const FIRST_STREAM = LIMITS.paths;

/** Adds white Gaussian noise. Each channel has its own generator, so the chunk size changes nothing. */
export class AddedNoise {
  private readonly generators: Random[];
  private readonly deviations: number[];
  private readonly output: SampleBuffer;

  constructor({ powers, seed }: NoiseOptions, input: Shape, workspace: Workspace, previous?: AddedNoise) {
    this.generators = previous?.generators ?? powers.map((_, c) => new Random(seed, FIRST_STREAM + c));
    this.deviations = powers.map((power) => Math.sqrt(power / input.width));
    this.output = workspace.buffer(input);
  }

  process(x: Samples): Samples {
    const y = this.output.take(x.length);
    this.generators.forEach((random, c) => {
      const [clean, noisy, deviation] = [x.channel(c), y.channel(c), this.deviations[c]];
      for (let i = 0; i < clean.length; i++) noisy[i] = clean[i] + deviation * random.gaussian();
    });
    return y;
  }
}
