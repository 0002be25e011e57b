import { defineBlock } from '../../core/block/block.js';
import { complex } from '../../core/block/ports.js';
import { kaiserBeta, kaiserLength, windowedSinc } from '../../core/design/kaiser.js';
import { Joiner } from '../../core/dsp/banks/joiner.js';
import { withTail } from '../../core/dsp/per-channel.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { fftOperations, filterOperations, mixerOperations } from '../../core/measure/operations.js';
import { mod, Rational } from '../../core/stream/rational.js';
import { count, integer } from '../../core/values/kinds.js';
import { formatCount, formatHertz, formatRate } from '../../core/values/words.js';
import { FLUSH } from '../filters/fir.js';
import { groupDelay, taps } from '../filters/taps.js';
import { positionsOf } from './channels.js';
import { type Neighbours, neighbours } from './neighbours.js';
import { heldSamples } from './placement.js';

/** The default filter's ripple and images are this far down. */
const ATTENUATION_DB = 120;
/** Its transition, as a share of the room between a channel's crossing and that of its image. */
const TRANSITION = 0.4;

export const join = defineBlock({
  type: 'join',
  summary: 'Join neighbouring channels of an oversampled bank into one wider channel.',
  details:
    'The output is centred on the middle of the row, and equals a mixer there followed by a filter as wide as the row. ' +
    'It has no notch if neighbours add to 1, as they do with a prototype that is 6 dB down half-way between them. ' +
    'The bank must be oversampled: D = M/2 is usual.',
  params: {
    channels: integer('The channels to join. Left out, all of the bundle.').list(LIMITS.paths).optional(),
    interpolation: count('U: output samples for each input sample. Left out, the least that holds the row.', {
      max: LIMITS.rateChange,
    }).optional(),
    taps: taps(
      "The interpolating filter, at the output's rate. Left out, one that is flat over a channel's skirts.",
    ).optional(),
    flush: FLUSH,
  },
  inputs: { in: complex },
  outputs: { out: complex },
  plan({ channels, interpolation: wanted, taps, flush }, { in: input }) {
    const found = neighbours(input, channels ? positionsOf(channels, input) : input.channels.map((_, c) => c));
    const { row, spacing } = found;
    // The middle of an even row lies between two channels, so its bank needs bins half a spacing apart.
    const binWidth = row.length % 2 === 0 ? spacing.over(2) : spacing;
    const { paths, interpolation } = bankFor(found, input.rate, binWidth, wanted);
    const rate = input.rate.times(interpolation);
    const prototype = taps?.at(rate, interpolation) ?? {
      taps: flatFilter(spacing.over(input.rate), interpolation),
      rate,
    };
    const filter = { ...prototype, paths, interpolation };

    const centre = row[0].frequency.plus(spacing.times(row.length - 1).over(2));
    const delayed = input.resampledBy(interpolation).delayedBy(groupDelay(filter.taps));
    const bins = row.map(({ frequency }) => mod(frequency.minus(centre).over(binWidth).round(), paths));
    // Each channel has been delayed by τ since its oscillator, so the one that undoes it must be as late: exp(−j2πfτ).
    const parts = row.map(({ position, frequency, tunedAt = Rational.ZERO }) => ({
      position,
      turns: centre.minus(frequency).times(delayed.delay.minus(tunedAt)).fraction().toNumber(),
    }));
    return {
      outputs: { out: delayed.regrouped([{ index: 0, frequency: centre, tunedAt: row[0].tunedAt }]) },
      operations: row.length * mixerOperations(2) + fftOperations(paths) + filterOperations(filter.taps.length, 2),
      state: 2 * heldSamples(paths, interpolation, filter.taps.length),
      note: `${formatHertz(spacing.times(row.length))} wide, by ${formatCount(paths)} paths`,
      filter,
      reads: taps?.reads,
      create: (workspace) => withTail(new Joiner({ ...filter, bins, parts }, workspace), flush),
    };
  },
});

/** A bank whose output holds the row with its outer skirts, and is a whole number of bins wide. */
function bankFor({ row, spacing }: Neighbours, rate: Rational, binWidth: Rational, wanted?: number) {
  if (rate.compare(spacing) <= 0) {
    throw new PhasebankError(
      `channels ${formatHertz(spacing)} apart at ${formatRate(rate)} have aliases where they meet`,
      {
        hint: 'Joining needs an oversampled bank. Try a decimation of half the paths.',
      },
    );
  }
  const binsAFrame = rate.over(binWidth);
  const unit = Number(binsAFrame.denominator);
  const least =
    spacing
      .times(row.length - 1)
      .over(rate)
      .plus(1)
      .over(unit)
      .ceil() * unit;
  const interpolation = wanted ?? least;
  if (interpolation < least || interpolation % unit !== 0) {
    throw new PhasebankError(`an interpolation of ${interpolation} does not hold these channels`, {
      parameter: 'interpolation',
      hint: `Try ${least}, or ${unit === 1 ? 'more' : `a higher multiple of ${unit}`}.`,
    });
  }
  const paths = binsAFrame.times(interpolation).round();
  // Twice a bank's limit, for the bins may be half a spacing wide.
  if (paths <= 2 * LIMITS.paths) return { paths, interpolation };
  throw new PhasebankError(
    `it would need ${formatCount(paths)} paths, past the limit of ${formatCount(2 * LIMITS.paths)}`,
    {
      hint: 'Try fewer channels, or a bank whose decimation is half its paths.',
    },
  );
}

/** Falls at half the channels' rate. `spacing` is in cycles per input sample. Its delay is whole input samples. */
function flatFilter(spacing: Rational, interpolation: number): Float64Array {
  const frames = 2 * Math.ceil(kaiserLength(ATTENUATION_DB, TRANSITION * (1 - spacing.toNumber())) / 2);
  const length = frames * interpolation + 1;
  if (length > LIMITS.taps) {
    throw new PhasebankError(`its filter would be past the limit of ${formatCount(LIMITS.taps)} taps`, {
      hint: 'Try fewer channels, or a bank whose decimation is half its paths.',
    });
  }
  return windowedSinc(length, 0.5 / interpolation, kaiserBeta(ATTENUATION_DB)).map((tap) => tap * interpolation);
}
