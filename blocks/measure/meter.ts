// What measuring blocks share: leaving out the transient, and never giving a figure that cannot be trusted.

import type { Measurement, Processor } from '../../core/block/processor.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { MeanPower } from '../../core/measure/power.js';
import type { Chunk } from '../../core/stream/chunk.js';
import type { Samples } from '../../core/stream/samples.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { count } from '../../core/values/kinds.js';
import { formatCount, listOf, plural } from '../../core/values/words.js';

export const SKIP = count("Samples to leave out at the start. Left out, twice the stream's delay.", {
  min: 0,
}).optional();

export const FEWEST_SAMPLES = 32;
/** Below this, the lobes of a tone and its harmonics leave no room for anything else. */
export const FEWEST_FOR_SPECTRUM = 128;

export const SIZE = count('Samples in a segment. Tones must be 15 bins of rate / size apart to be told apart.', {
  min: FEWEST_FOR_SPECTRUM,
  max: 2 ** 20,
}).default(4096);

/** A filter of linear phase is full after twice its delay. */
export const transientOf = ({ delay, rate }: StreamSpec): number => Math.max(0, delay.times(rate).times(2).ceil());

export function requireRoom({ channels }: StreamSpec, samples: number, parameter?: string): void {
  if (channels.length * samples <= LIMITS.heldSamples) return;
  const limit = formatCount(LIMITS.heldSamples);
  throw new PhasebankError(`over all channels, it would hold samples past the limit of ${limit}`, {
    parameter,
    hint: 'Measure fewer channels, with "select".',
  });
}

/** Figures by name. NaN marks one that could not be measured, for the reason in `unless` or else for silence. */
export type Figures = Record<string, number | readonly number[]>;

export interface Meter {
  add?(...inputs: Samples[]): void;
  /** Given the mean power of each channel of the first input. If `soFar`, more samples will follow. */
  figures(powers: readonly number[], soFar: boolean): Figures;
}

export interface MeterSetup {
  readonly input: StreamSpec;
  /** The results that the plan announces. */
  readonly results: Readonly<Record<string, string>>;
  /** Samples to leave out of each input. */
  readonly skip: readonly number[];
  readonly fewest?: number;
  /** Why a figure is NaN, when the samples are sound. */
  readonly unless?: string;
}

/** A name means the same in every meter. The others are one number, or lists of steps or of frequencies. */
const BY_CHANNEL =
  /^(level|gain|phase|frequency|lag|errors|image|time|width|sinad|sfdr|distortion|peak|peak_frequency)$/;

/** The plan of a sink that feeds a meter. */
export function meterPlan(setup: MeterSetup, createMeter: () => Meter) {
  const { results } = setup;
  const byChannel = Object.keys(results).filter((name) => BY_CHANNEL.test(name));
  return {
    outputs: {},
    results,
    byChannel,
    alignsInputs: true,
    create: (): Processor => new Metering(setup, createMeter()),
  };
}

class Metering implements Processor {
  readonly skip: readonly number[];
  /** Of each input. A sum that is not finite shows a sample that was not. */
  private readonly levels: MeanPower[];

  constructor(
    private readonly setup: MeterSetup,
    private readonly meter: Meter,
  ) {
    this.skip = setup.skip;
    this.levels = setup.skip.map(() => new MeanPower(setup.input.channels.length));
  }

  process(...chunks: Chunk[]): void {
    // The engine skips for a block of several inputs, but not for one of a single input.
    const inputs = chunks.map((chunk, i) =>
      chunk.slice(Math.min(chunk.length, Math.max(0, this.skip[i] - chunk.start))),
    );
    for (const [i, input] of inputs.entries()) this.levels[i].add(input);
    this.meter.add?.(...inputs);
  }

  results(soFar = false): Record<string, Measurement> {
    const { results, fewest = FEWEST_SAMPLES, unless = 'there is no signal' } = this.setup;
    const all = (problem: string) => Object.keys(results).map((name) => [name, { value: Number.NaN, problem }]);
    const [{ count, powers }] = this.levels;
    if (count < fewest) {
      const found = `${formatCount(count)} after the first ${formatCount(this.skip[0])}`;
      return Object.fromEntries(all(`too few samples: ${found}, and it needs ${formatCount(fewest)}`));
    }
    const inputs = this.levels.map((level) => level.powers);
    const broken = this.channelsWhere((c) => inputs.some((input) => !Number.isFinite(input[c])));
    if (broken !== undefined) return Object.fromEntries(all(`a sample is NaN or infinite${broken}`));

    const figures = this.meter.figures(powers, soFar);
    const measured = Object.keys(results).map((name) => {
      const value = figures[name];
      if ([value].flat().every(Number.isFinite)) return [name, { value }];
      const byChannel = typeof value !== 'number' && value.length === powers.length;
      return [
        name,
        { value, problem: unless + (byChannel ? this.channelsWhere((c) => !Number.isFinite(value[c])) : '') },
      ];
    });
    return Object.fromEntries(measured);
  }

  /** " on channels 1 and 2"; nothing to add for a plain stream; undefined if there are none. */
  private channelsWhere(holds: (position: number) => boolean): string | undefined {
    const { channels } = this.setup.input;
    const found = channels.filter((_, position) => holds(position)).map(({ index }) => index);
    if (found.length === 0) return undefined;
    return channels.length === 1 ? '' : ` on ${plural(found.length, 'channel')} (${listOf(found, 'and', 4)})`;
  }
}
