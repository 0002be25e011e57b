// Finds the range that some channels of a bank form.
import { PhasebankError } from '../../core/errors.js';
import type { Rational } from '../../core/stream/rational.js';
import type { Channel, StreamSpec } from '../../core/stream/spec.js';
import { describeIndices } from './channels.js';

export interface Neighbours {
  /** From the lowest frequency up, each with its place in the bundle. */
  readonly row: readonly (Channel & { readonly position: number })[];
  readonly spacing: Rational;
}

/** The channels at these positions, which must be two or more with no gap between them. */
export function neighbours({ channels, bins }: StreamSpec, positions: readonly number[]): Neighbours {
  const sorted = positions.map((position) => ({ ...channels[position], position })).sort((a, b) => a.index - b.index);
  const refuse = (fault: string, hint: string) =>
    new PhasebankError(`cannot join ${describeIndices(sorted)}: ${fault}`, { parameter: 'channels', hint });
  if (sorted.length < 2) throw refuse('it is only one channel', 'Name two or more, or keep one with "select".');

  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  const step = last.frequency.minus(first.frequency).over(last.index - first.index);
  const onGrid = ({ index, frequency }: Channel) =>
    frequency.equals(first.frequency.plus(step.times(index - first.index)));
  if (step.equals(0) || !sorted.every(onGrid)) {
    throw refuse(
      'their centre frequencies are not equally spaced',
      'Give it channels of one bank, such as a channelizer.',
    );
  }

  // A bank's highest channel is the neighbour of its lowest, so a range may run on past half the sample rate.
  const gap = sorted.findIndex(({ index }, i) => i > 0 && index !== sorted[i - 1].index + 1);
  const cut = bins ? Math.max(0, gap) : 0;
  const turn = bins ?? 0;
  const row = [
    ...sorted.slice(cut),
    ...sorted
      .slice(0, cut)
      .map((one) => ({ ...one, index: one.index + turn, frequency: one.frequency.plus(step.times(turn)) })),
  ];
  if (row.some(({ index }, i) => index !== row[0].index + i)) {
    throw refuse('they are not neighbours', 'Name a range with no gap, such as 2..5.');
  }
  return { row: step.compare(0) > 0 ? row : row.reverse(), spacing: step.abs() };
}
