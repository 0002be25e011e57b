import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { JITTER_DELAY, Jitter } from '../../core/dsp/impairments/jitter.js';
import { PhasebankError } from '../../core/errors.js';
import { filterOperations } from '../../core/measure/operations.js';
import { seconds } from '../../core/values/kinds.js';
import { formatSeconds } from '../../core/values/words.js';
import { RANDOM_PARAMS } from '../sources/generator.js';

/** In samples. Up to here, the terms that are left out change the noise by under 0.1 dB. */
const MOST_DEVIATION = 0.05;

export const clockJitter = defineBlock({
  type: 'clock_jitter',
  role: 'impairment',
  summary: "Sample each value a little early or late, as a converter's clock does.",
  details:
    'y[n] = x(n/fs + τ[n]) to first order in τ, which is white and Gaussian, and the same for I and Q. A tone at f is ' +
    `left with an SNR of 1/(2πf·rms)². This holds up to 0.44 of the sample rate, and y is ${JITTER_DELAY} samples late.`,
  params: {
    rms: seconds(`The deviation of τ, such as 0.4 ps. At most ${MOST_DEVIATION} of a sample.`, { min: 0 }).live(),
    seed: RANDOM_PARAMS.seed,
  },
  example: { rms: '100 ns' },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ rms, seed }, { in: input }) {
    const deviation = rms.times(input.rate).toNumber();
    if (deviation > MOST_DEVIATION) {
      throw new PhasebankError(`${formatSeconds(rms)} is past the limit of ${MOST_DEVIATION} of a sample`, {
        parameter: 'rms',
        hint: `Try ${formatSeconds(MOST_DEVIATION / input.rate.toNumber())} or less.`,
      });
    }
    const { channels, width } = input.shape;
    return {
      outputs: { out: input.delayedBy(JITTER_DELAY) },
      operations: channels * filterOperations(2 * JITTER_DELAY + 2, width),
      state: channels * width * 2 * JITTER_DELAY,
      create: (workspace, _run, change) =>
        change ? Object.assign(change.previous, { deviation }) : new Jitter(deviation, seed, input.shape, workspace),
    };
  },
});
