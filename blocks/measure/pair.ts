// Lining a stream up with its reference, by the delays that the two carry.

import type { PlanContext } from '../../core/block/declaration.js';
import { PhasebankError } from '../../core/errors.js';
import type { Comparer } from '../../core/measure/comparers.js';
import { Frames } from '../../core/measure/frames.js';
import type { Samples } from '../../core/stream/samples.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { count, flag } from '../../core/values/kinds.js';
import { plural } from '../../core/values/words.js';
import { FEWEST_SAMPLES, type Figures, type MeterSetup, meterPlan, requireRoom, transientOf } from './meter.js';

export const MAX_LAG = count("Look this many samples either side of the streams' delays for each channel's lag.", {
  min: 0,
  max: 4096,
}).default(0);

export const ANY_ROTATION = flag('Allow the quarter or half turn that a carrier loop leaves.').default(false);

/** Symbols in a frame. The first frame decides the lag and the rotation. */
export const FRAME = 1024;
/** A symbol taken this far from its instant is already some 40 dB wrong. */
const TOLERATED_FRACTION = 0.01;

export interface Pair {
  readonly in: StreamSpec;
  readonly reference: StreamSpec;
}

/** How many samples the stream is behind its reference. */
export function lagOf({ in: input, reference }: Pair): number {
  return input.delay.minus(reference.delay).times(input.rate).toNumber();
}

/** Symbols cannot be interpolated, so the nearest ones are compared. */
export function warnIfBetweenSymbols(pair: Pair, { warn }: PlanContext, samplesPerSymbol = 1): void {
  const lag = lagOf(pair) / samplesPerSymbol;
  if (Math.abs(lag - Math.round(lag)) <= TOLERATED_FRACTION) return;
  warn(`its input is ${lag.toFixed(3)} symbols late, so it was sampled between symbols; check the filters' "offset"`);
}

interface PairSetup extends Pick<MeterSetup, 'results' | 'unless'> {
  readonly skip?: number;
  /** Samples of the reference that each comparer gets before and after those of the stream. */
  readonly margin: number;
  /** Samples that belong together, such as the bits of a symbol. */
  readonly group?: number;
}

export function pairPlan<C extends Comparer>(
  pair: Pair,
  { margin, group = 1, skip, ...setup }: PairSetup,
  createComparer: () => C,
  figuresOf: (comparers: C[], powers: readonly number[]) => Figures,
) {
  const { in: input, reference } = pair;
  const [a, b] = [input, reference].map(({ channels, type }) => plural(channels.length, `${type} channel`));
  if (a !== b) {
    throw new PhasebankError(`cannot compare ${a} with a reference of ${b}`, {
      hint: 'Give both one type and one size of bundle. Channels are paired by their position.',
    });
  }
  const hop = FRAME * group;
  requireRoom(input, 2 * (hop + 2 * margin));
  const lag = group * Math.round(lagOf(pair) / group);
  const settled = skip ?? Math.max(transientOf(input), transientOf(reference) + lag);
  const first = group * Math.ceil(Math.max(settled - margin, lag, 0) / group);
  const fewest = FEWEST_SAMPLES * group + 2 * margin;

  return meterPlan({ ...setup, input, skip: [first, first - lag], fewest }, () => {
    const comparers = input.channels.map(createComparer);
    const [ours, theirs] = [0, 1].map(() => new Frames(input.shape, hop + 2 * margin, hop));
    const compare = (x: Samples, r: Samples) => {
      const inner = x.slice(margin, x.length - margin);
      for (const [c, comparer] of comparers.entries()) comparer.add(inner.channel(c), r.channel(c));
    };
    return {
      add(x, r) {
        const references = theirs.of(r);
        for (const frame of ours.of(x)) compare(frame, references.next().value);
        // The reference's last frame moves on, and takes in what is left.
        references.next();
      },
      figures(powers, soFar) {
        if (!soFar) compare(ours.rest, theirs.rest);
        return figuresOf(comparers, powers);
      },
    };
  });
}
