// The two ways in which `synthesizer` runs: with its frames on the output's samples, or between them.
import { FractionalSynthesizer } from '../../core/dsp/banks/fractional-synthesizer.js';
import { Synthesizer } from '../../core/dsp/banks/synthesizer.js';
import { spanOf } from '../../core/kernels/phases.js';
import { fftOperations, filterOperations } from '../../core/measure/operations.js';
import type { Workspace } from '../../core/memory/workspace.js';
import type { Rational } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { describePhases, joinNotes, onGridOf, phasedOperations, planPhases } from '../filters/any-rate.js';
import { groupDelay, type Taps } from '../filters/taps.js';
import { heldSamples } from './placement.js';

interface Transmitter {
  readonly paths: number;
  readonly outputRate: Rational;
  /** At the output rate. */
  readonly taps: Taps;
  /** The k of each input channel, from 0 up to the paths. */
  readonly bins: readonly number[];
  readonly real?: boolean;
}

/** `spec` has the output's rate, delay and start, and the input's channels. */
export function planTransmitter(bank: Transmitter, input: StreamSpec) {
  return bank.outputRate.over(input.rate).isInteger ? planWholeRatio(bank, input) : planFractionalRatio(bank, input);
}

function planWholeRatio({ paths, outputRate, taps, bins, real }: Transmitter, input: StreamSpec) {
  const interpolation = outputRate.over(input.rate).toNumber();
  const filter = { ...taps.at(outputRate, interpolation), paths, interpolation };
  const position = input.position(interpolation);
  const width = real ? 1 : 2;
  return {
    spec: input.resampledBy(interpolation).delayedBy(groupDelay(filter.taps)),
    operations: fftOperations(paths) + filterOperations(filter.taps.length, width),
    state: width * heldSamples(paths, interpolation, filter.taps.length),
    note: filter.note,
    filter,
    reads: taps.reads,
    create: (workspace: Workspace) => new Synthesizer({ ...filter, bins, real, position }, input.shape, workspace),
  };
}

function planFractionalRatio(bank: Transmitter, input: StreamSpec) {
  const { paths, outputRate, taps, bins, real } = bank;
  const step = outputRate.over(input.rate);
  const { prototype, filter, delay } = planPhases(taps, outputRate, step, step.toNumber());
  const { position, spec } = onGridOf(outputRate, input);
  const width = real ? 1 : 2;
  return {
    spec: spec.delayedBy(delay),
    operations: fftOperations(paths) + phasedOperations(filter, width),
    state: width * spanOf(filter),
    note: joinNotes(prototype.note, `resamples by ${describePhases(filter)}`),
    filter: { ...prototype, paths },
    reads: taps.reads,
    create: (workspace: Workspace) =>
      new FractionalSynthesizer({ paths, filter, bins, step, position, real }, input.shape, workspace),
  };
}
