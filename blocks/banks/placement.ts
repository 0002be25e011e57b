// Where a transmitter puts the channels of a bundle.
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { mod, Rational } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { formatCount, plural } from '../../core/values/words.js';
import { requireDistinct } from './channels.js';

export interface Placement {
  /** The FFT bin of each channel. */
  readonly bins: readonly number[];
  /** The frequency at 0 Hz of the output. */
  readonly centre: Rational;
}

/** Places the channels in an M-path bank whose output is at `rate`: at `wanted`, or else at their own indices. */
export function place(input: StreamSpec, paths: number, rate: Rational, wanted?: readonly number[]): Placement {
  const { channels } = input;
  if (wanted && wanted.length !== channels.length) {
    throw new PhasebankError(
      `"channels" names ${plural(wanted.length, 'channel')}, but its input has ${formatCount(channels.length)}`,
      { parameter: 'channels', hint: 'Give one index for each channel of the bundle, or "select" some first.' },
    );
  }
  const indices = (wanted ?? channels.map(({ index }) => index)).map((index) => signed(index, paths, !!wanted));
  requireDistinct(indices);
  const spacing = rate.over(paths);
  const centres = channels.map(({ frequency }, c) => frequency.minus(spacing.times(indices[c])));
  // A baseband signal has no place in the spectrum until it is sent.
  const tuned = channels.some(({ frequency }) => !frequency.equals(0));
  const agreed = tuned && centres.every((centre) => centre.equals(centres[0]));
  return { bins: indices.map((k) => mod(k, paths)), centre: agreed ? centres[0] : Rational.ZERO };
}

/** k + M also names a negative k. */
function signed(index: number, paths: number, named: boolean): number {
  const half = Math.floor(paths / 2);
  if (index >= -half && index < paths) return mod(index + half, paths) - half;
  const choose = `Choose from ${-half}..${paths - half - 1}`;
  throw new PhasebankError(`there is no channel ${index} in a bank of ${plural(paths, 'path')}`, {
    parameter: named ? 'channels' : 'paths',
    hint: `${named ? '' : "The bundle's own indices place its channels. "}${choose}, or use more paths.`,
  });
}

/** The samples that a transmitter remembers: M for each frame that its filter spans. */
export function heldSamples(paths: number, interpolation: number, taps: number): number {
  const held = paths * Math.ceil(taps / interpolation);
  if (held <= LIMITS.heldSamples) return held;
  throw new PhasebankError(
    `its paths would hold ${formatCount(held)} samples, past the limit of ${formatCount(LIMITS.heldSamples)}`,
    { parameter: 'taps', hint: 'Try fewer taps, fewer paths or a higher interpolation.' },
  );
}
