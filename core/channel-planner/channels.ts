// Which channels a grid or a list stands for. A channel fits if its flat part lies inside the recorded band.
import { PhasebankError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { Rational } from '../stream/rational.js';
import type { StreamSpec } from '../stream/spec.js';
import { formatCount, formatHertz, listOf } from '../values/words.js';

export interface WantedChannel {
  /** Signed on a grid; from 0 in a list. */
  readonly index: number;
  /** From the input's centre. */
  readonly offset: Rational;
}

/** Offsets from the centre, both ends included. */
type Span = readonly [Rational, Rational];

const DIGITS = 12;

/** The lower half of a real signal only mirrors the upper. */
const bandOf = ({ rate, type }: StreamSpec): Span => [type === 'complex' ? rate.over(-2) : Rational.ZERO, rate.over(2)];

/** "130.5 to 132.9 MHz". */
function describeSpan(span: Span, { frequency }: StreamSpec): string {
  const [from, to] = span.map((edge) => formatHertz(frequency.plus(edge), DIGITS));
  const [number, unit] = from.split(' ');
  return `${to.endsWith(` ${unit}`) ? number : from} to ${to}`;
}

function centresThatFit(passband: Rational, input: StreamSpec): Span {
  const [low, high] = bandOf(input);
  if (passband.times(2).compare(high.minus(low)) < 0) return [low.plus(passband), high.minus(passband)];
  throw new PhasebankError(`a channel ${formatHertz(passband.times(2))} wide does not fit in the recorded band`, {
    parameter: 'bandwidth',
    hint: `The band spans ${describeSpan([low, high], input)}. Try a width below ${formatHertz(high.minus(low))}.`,
  });
}

function requireFewEnough(count: number, input: StreamSpec, parameter: string): void {
  const all = count * input.channels.length;
  if (all <= LIMITS.paths) return;
  throw new PhasebankError(`${formatCount(all)} channels are past the limit of ${formatCount(LIMITS.paths)}`, {
    parameter,
    hint: 'Check the units, as in 25k, or split the band in two steps.',
  });
}

export function gridChannels(spacing: Rational, origin: Rational, passband: Rational, input: StreamSpec) {
  const fitting = centresThatFit(passband, input);
  const [first, last] = [fitting[0].minus(origin).over(spacing).ceil(), fitting[1].minus(origin).over(spacing).floor()];
  requireFewEnough(last - first + 1, input, 'spacing');
  if (last < first || !Number.isSafeInteger(Math.abs(first) + Math.abs(last))) {
    throw new PhasebankError(
      `no channel of this grid fits in the recorded band, ${describeSpan(bandOf(input), input)}`,
      {
        parameter: 'spacing',
        hint: `Centres from ${describeSpan(fitting, input)} fit. Try another grid offset, or narrower channels.`,
      },
    );
  }
  return Array.from({ length: last - first + 1 }, (_, i): WantedChannel => {
    return { index: first + i, offset: origin.plus(spacing.times(first + i)) };
  });
}

export function offsetOf(frequency: Rational, input: StreamSpec): Rational {
  if (input.channels.every((channel) => channel.frequency.equals(input.frequency))) {
    return frequency.minus(input.frequency);
  }
  throw new PhasebankError(`the recorded channels have different centres, so ${formatHertz(frequency)} is ambiguous`, {
    hint: 'Give offsets from the centre, such as +25k.',
  });
}

export function listedChannels(
  { frequencies = [], offsets = [] }: { readonly frequencies?: Rational[]; readonly offsets?: Rational[] },
  passband: Rational,
  input: StreamSpec,
): WantedChannel[] {
  const parameter = frequencies.length > 0 ? 'frequencies' : 'offsets';
  const all = [...frequencies.map((frequency) => offsetOf(frequency, input)), ...offsets];
  requireFewEnough(all.length, input, parameter);
  const fitting = centresThatFit(passband, input);
  const outside = all.filter((offset) => !isWithin(offset, fitting));
  if (outside.length > 0) throw doesNotFit(outside, fitting, input, parameter);
  const seen = new Set<string>();
  for (const offset of all) {
    if (seen.has(`${offset}`)) {
      const name = formatHertz(input.frequency.plus(offset), DIGITS);
      throw new PhasebankError(`the channel at ${name} is asked for twice`, { parameter, hint: 'Name it once.' });
    }
    seen.add(`${offset}`);
  }
  return all.map((offset, index) => ({ index, offset }));
}

const isWithin = (offset: Rational, [low, high]: Span) => offset.compare(low) >= 0 && offset.compare(high) <= 0;

function doesNotFit(outside: readonly Rational[], fitting: Span, input: StreamSpec, parameter: string) {
  const band = bandOf(input);
  const asked = outside.map((offset) => input.frequency.plus(offset));
  const names = listOf(
    asked.map((frequency) => formatHertz(frequency, DIGITS)),
    'and',
    4,
  );
  const subject = outside.length === 1 ? `the channel at ${names} does` : `the channels at ${names} do`;
  const hints = [`At this bandwidth, centres from ${describeSpan(fitting, input)} fit.`];
  if (isWithin(outside[0], band)) {
    hints.push('Nearer the edge, try a narrower bandwidth.');
  } else if (input.type === 'real' && isWithin(outside[0].negated(), band)) {
    hints.push('The samples are real, so what lies below the centre only mirrors what lies above it.');
  } else if (input.frequency.equals(0)) {
    hints.push('The centre is taken as 0 Hz. If the recording has another, give it with --center-frequency.');
  } else if (isWithin(asked[0], band)) {
    hints.push('For an offset from the centre, write a sign, as in +25k ("offsets" in a flowgraph).');
  }
  return new PhasebankError(`${subject} not fit in the recorded band, ${describeSpan(band, input)}`, {
    parameter,
    hint: hints.join('\n'),
  });
}
