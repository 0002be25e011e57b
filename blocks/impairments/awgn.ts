import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { AddedNoise } from '../../core/dsp/impairments/noise.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import type { Rational } from '../../core/stream/rational.js';
import { decibels, hertz, rate } from '../../core/values/kinds.js';
import type { ParamValues } from '../../core/values/param.js';
import { formatHertz } from '../../core/values/words.js';
import { oneForEach } from '../checks.js';
import { plainOr } from '../params.js';
import { RANDOM_PARAMS } from '../sources/generator.js';

const RATIO = { min: -200, max: 400 };

const signalPower = plainOr(
  'dB',
  'a number or dB',
  'The power of the signal that the ratio refers to. Of many channels in one stream, that of one.',
  ({ value, unit }) => {
    const power = unit ? 10 ** (value.toNumber() / 10) : value.toNumber();
    if (power > 0 && power <= 1e30) return power;
    throw new PhasebankError(`must be above 0 and at most 1e30, not ${power}`, { hint: 'Write a level as -6 dB.' });
  },
);

const params = {
  snr: decibels('Signal power over the noise power in `bandwidth`.', RATIO).orList(LIMITS.paths).optional().live(),
  bandwidth: hertz('With `snr`: the width that noise is counted in. Left out, all.', { above: 0 }).optional(),
  ebn0: decibels('Energy of a bit over noise density, in place of `snr`.', RATIO)
    .orList(LIMITS.paths)
    .optional()
    .live(),
  bitRate: rate('With `ebn0`: the bits per second that the signal of `signal_power` carries.').optional(),
  signalPower: signalPower.orList(LIMITS.paths).default(1).live(),
  seed: RANDOM_PARAMS.seed,
};

export const awgn = defineBlock({
  type: 'awgn',
  summary: 'Add seeded white Gaussian noise at a given SNR or Eb/N0.',
  details:
    "The signal's power is stated, not measured. The noise density is signal_power/(snr·bandwidth) or " +
    'signal_power/(ebn0·bit_rate), over a band of fs, or fs/2 if the stream is real. After a transmitter of many ' +
    "channels, give one channel's power and bit rate. A list has a value for each channel of a bundle.",
  params,
  example: { snr: '20 dB' },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan(given, { in: input }) {
    const { channels, width } = input.shape;
    const band = input.rate.times(width).over(2);
    const { name, ratio, within } = reference(given, band);
    const signals = oneForEach('signal_power', given.signalPower, channels);
    const spread = band.over(within).toNumber();
    const powers = oneForEach(name, ratio, channels).map((db, c) => (signals[c] * spread) / 10 ** (db / 10));
    return {
      outputs: { out: input },
      operations: channels * width,
      create: (workspace, _run, change) =>
        new AddedNoise({ powers, seed: given.seed }, input.shape, workspace, change?.previous as AddedNoise),
    };
  },
});

/** Eb/N0 is the SNR within a band as wide as the bit rate. */
function reference({ snr, bandwidth, ebn0, bitRate }: ParamValues<typeof params>, band: Rational) {
  if (snr !== undefined && ebn0 === undefined && !bitRate) {
    if (!bandwidth || bandwidth.compare(band) <= 0) return { name: 'snr', ratio: snr, within: bandwidth ?? band };
    throw new PhasebankError(
      `the bandwidth, ${formatHertz(bandwidth)}, is more than the stream's ${formatHertz(band)}`,
      {
        parameter: 'bandwidth',
        hint: 'Leave it out to count all the noise.',
      },
    );
  }
  if (ebn0 !== undefined && bitRate && snr === undefined && !bandwidth) {
    return { name: 'ebn0', ratio: ebn0, within: bitRate };
  }
  throw new PhasebankError('needs either "snr", or "ebn0" with "bit_rate"', {
    hint: 'Try snr: 20 dB, or for QPSK at 128 kBd, ebn0: 8 dB, bit_rate: 2 * 128k.\n"bandwidth" goes only with "snr".',
  });
}
