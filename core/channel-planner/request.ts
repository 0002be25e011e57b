// What a user asks of the planner, checked and turned into channels, band edges and a rate.
import { NotMetError, PhasebankError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { Rational } from '../stream/rational.js';
import type { StreamSpec } from '../stream/spec.js';
import { choice, decibels, hertz, rate } from '../values/kinds.js';
import type { ParamValues } from '../values/param.js';
import { formatCount, formatHertz, formatRate } from '../values/words.js';
import { gridChannels, listedChannels, type WantedChannel } from './channels.js';

export const METHODS = ['bank', 'mixers', 'overlap-save'] as const;
export type Method = (typeof METHODS)[number];

export const REQUEST = {
  spacing: hertz('Give every channel that fits on a grid with this spacing.', { above: 0 }).optional(),
  gridOffset: hertz("Where the grid's channel 0 lies, from the centre. Left out, on it.").optional(),
  frequencies: hertz('Give channels at these absolute frequencies.').list(LIMITS.paths).optional(),
  offsets: hertz('Give channels at these distances from the centre.').list(LIMITS.paths).optional(),
  bandwidth: hertz('The two-sided flat width. Left out, 80 % of the spacing.', { above: 0 }).optional(),
  outputRate: rate('The rate of each channel. Left out, the lowest convenient one.').optional(),
  attenuation: decibels('The least in the stop band, aliases and images included.', { above: 0 }).default(60),
  method: choice('The architecture; auto takes the fastest.', ['auto', ...METHODS]).default('auto'),
};

export type Request = Partial<ParamValues<typeof REQUEST>> & {
  readonly attenuation: number;
  /** A one-sided edge by which the stop band must have started. */
  readonly stopband?: Rational;
  /** The method for `auto` to take if it can, and why. */
  readonly preferred?: { readonly method: Method; readonly reason: string };
};

/** A request that can be met. */
export interface Goal {
  readonly input: StreamSpec;
  readonly channels: readonly WantedChannel[];
  /** One-sided edges, from a channel's centre. */
  readonly passband: Rational;
  readonly stopband: Rational;
  readonly outputRate: Rational;
  readonly attenuation: number;
  readonly warnings: readonly string[];
}

const FLAT_SHARE = 0.8;
const STOP_OVER_PASS = 1.5;
/** Past this, the rounding of float32 samples is louder than the stop band. */
const DEEPEST_DB = 130;
/** A whole division of the input's rate is worth this much more than the least rate. */
const CONVENIENT_EXCESS = 1.25;
const MOST_DIVISIONS_TRIED = 100_000;
const MOST_RATE_CHANGE = 2 ** 32;

export function goalOf(request: Request, input: StreamSpec): Goal {
  const { spacing, attenuation } = request;
  const passband = bandwidthOf(request).over(2);
  const channels = spacing
    ? gridChannels(spacing, request.gridOffset ?? Rational.ZERO, passband, input)
    : listedChannels(request, passband, input);
  const overlaps = spacing !== undefined && spacing.compare(passband.times(2)) <= 0;
  const usualStop = spacing && !overlaps ? spacing.minus(passband) : passband.times(STOP_OVER_PASS);
  const outputRate = request.outputRate ?? convenientRate(passband.plus(usualStop), input.rate, spacing);
  requireRoom(outputRate, passband.times(2), input.rate);
  if (attenuation > DEEPEST_DB) {
    throw new NotMetError(`float32 samples cannot hold a stop band ${attenuation} dB down`, {
      parameter: 'attenuation',
      hint: `Ask for ${DEEPEST_DB} dB or less.`,
    });
  }
  const [stopband] = [usualStop, outputRate.minus(passband), request.stopband ?? usualStop].sort((a, b) =>
    a.compare(b),
  );
  const warnings = overlaps
    ? [`the bandwidth is not below the spacing, so each channel holds its neighbours out to ±${formatHertz(stopband)}`]
    : [];
  return { input, channels, passband, stopband, outputRate, attenuation, warnings };
}

function bandwidthOf({ spacing, gridOffset, frequencies, offsets, bandwidth }: Request): Rational {
  const listed = frequencies ?? offsets;
  if (!spacing === !listed) {
    throw new PhasebankError(spacing ? 'has both a grid and a list of channels' : 'asks for no channels', {
      hint: 'Give "spacing" for a grid, or "frequencies" or "offsets" for a list.',
    });
  }
  if (gridOffset && !spacing) {
    throw new PhasebankError('a grid offset needs a spacing', { parameter: 'gridOffset', hint: 'Leave it out.' });
  }
  const width = bandwidth ?? spacing?.times(FLAT_SHARE);
  if (width) return width;
  throw new PhasebankError('a list of channels needs "bandwidth"', { hint: 'Give the full width of one signal.' });
}

/** The lowest from `least` up that divides the input's rate into whole hertz; failing that, a round number. */
function convenientRate(least: Rational, inputRate: Rational, spacing?: Rational): Rational {
  const ratio = inputRate.over(least);
  if (ratio.compare(1) <= 0) return inputRate;
  if (spacing && ratio.isInteger) return least;
  const fewest = Math.max(ratio.toNumber() / CONVENIENT_EXCESS, ratio.floor() - MOST_DIVISIONS_TRIED);
  const hertz = inputRate.toNumber();
  for (let division = Math.min(ratio.floor(), MOST_RATE_CHANGE); division >= fewest; division--) {
    if (hertz % division === 0) return inputRate.over(division);
  }
  const thirdDigit = Rational.fromDecimal(`1e${Math.floor(Math.log10(least.toNumber())) - 2}`);
  return thirdDigit.times(least.over(thirdDigit).ceil());
}

function requireRoom(outputRate: Rational, bandwidth: Rational, inputRate: Rational): void {
  if (outputRate.compare(bandwidth) <= 0) {
    const [usual, narrower] = [bandwidth.over(FLAT_SHARE), outputRate.times(FLAT_SHARE)];
    throw new PhasebankError(
      `an output rate of ${formatRate(outputRate)} is too low for a bandwidth of ${formatHertz(bandwidth)}`,
      {
        parameter: 'outputRate',
        hint:
          `The rate must be above the bandwidth. Try ${formatRate(usual)} or more, ` +
          `or a bandwidth of ${formatHertz(narrower)}.`,
      },
    );
  }
  const up = outputRate.compare(inputRate.times(LIMITS.rateChange)) > 0;
  if (!up && inputRate.compare(outputRate.times(MOST_RATE_CHANGE)) <= 0) return;
  const change = `from ${formatRate(inputRate)} to ${formatRate(outputRate)}`;
  throw new PhasebankError(
    `a change ${change} is past the limit of ${formatCount(up ? LIMITS.rateChange : MOST_RATE_CHANGE)} times`,
    { parameter: 'outputRate', hint: 'Check the units of both rates and of the bandwidth.' },
  );
}
