import { ResamplingSynthesizer } from '../../core/dsp/resampling-synthesizer.js';
import { spanOf } from '../../core/kernels/phases.js';
import type { Workspace } from '../../core/kernels/workspace.js';
import { fftOperations } from '../../core/measure/operations.js';
import type { Rational } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { describePhases, joinNotes, onGridOf, phasedOperations, planPhases } from '../filters/any-rate.js';
import type { Taps } from '../filters/taps.js';

export interface ResamplingSynthesis {
  readonly paths: number;
  readonly outputRate: Rational;
  /** At the output rate. */
  readonly taps: Taps;
  /** The k of each input channel, from 0 up to the paths. */
  readonly bins: readonly number[];
  readonly real?: boolean;
}

/** A transmitter's plan for any output rate. `spec` has the output's rate, delay and start, and the input's channels. */
export function planResamplingSynthesis(bank: ResamplingSynthesis, input: StreamSpec) {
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
      new ResamplingSynthesizer({ paths, filter, bins, step, position, real }, input.shape, workspace),
  };
}
