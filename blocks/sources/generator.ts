// What the sources that compute their samples have in common.

import type { Source } from '../../core/block/processor.js';
import { Random } from '../../core/dsp/random.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import type { Workspace } from '../../core/memory/workspace.js';
import { Rational } from '../../core/stream/rational.js';
import type { Samples } from '../../core/stream/samples.js';
import { type Channel, numberedChannels, type StreamSpec } from '../../core/stream/spec.js';
import { count, flag, hertz, integer, rate } from '../../core/values/kinds.js';
import { formatCount } from '../../core/values/words.js';
import { requireDistinct } from '../banks/channels.js';

export const SIGNAL_PARAMS = {
  sampleRate: rate('Samples per second.'),
  centerFrequency: hertz('The frequency that the centre of the stream stands for.').default(0),
  samples: count('How many samples to give. Left out, it never ends.', { min: 0 }).optional(),
  real: flag('Give real samples.').default(false),
};

export const RANDOM_PARAMS = {
  seed: count('The same seed gives the same samples.', { min: 0 }).default(1),
  channels: integer('Independent channels: how many, or a list of their indices.').orList(LIMITS.paths).default(1),
};

export function channelsOf(channels: number | number[], frequency = Rational.ZERO): Channel[] {
  if (Array.isArray(channels)) {
    requireDistinct(channels);
    return channels.map((index) => ({ index, frequency }));
  }
  if (channels >= 1 && channels <= LIMITS.paths) return numberedChannels(channels, frequency);
  const message = `can give from 1 to ${formatCount(LIMITS.paths)} channels, not ${channels}`;
  throw new PhasebankError(message, { parameter: 'channels' });
}

/** A source of `length` samples, or of endless ones. */
export function generated(length: number | undefined, next: (length: number) => Samples, largest = Infinity): Source {
  let left = length ?? Infinity;
  return {
    read(most) {
      if (left === 0) return undefined;
      const samples = next(Math.min(most, left, largest));
      left -= samples.length;
      return samples;
    },
  };
}

/** Draws every float of a stream. Each channel has its own generator, so the chunk size changes nothing. */
export function drawn(spec: StreamSpec, seed: number, workspace: Workspace, draw: (random: Random) => number) {
  const generators = spec.channels.map((_, c) => new Random(seed, c));
  const output = workspace.buffer(spec.shape);
  return (length: number): Samples => {
    const y = output.take(length);
    generators.forEach((random, c) => {
      const values = y.channel(c);
      for (let i = 0; i < values.length; i++) values[i] = draw(random);
    });
    return y;
  };
}
