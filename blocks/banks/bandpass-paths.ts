import { defineBlock } from '../../core/block/block.js';
import { complex, complexOrReal } from '../../core/block/ports.js';
import { complexPaths, ParallelFilters, rotatedPaths } from '../../core/dsp/banks/bandpass.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { filterOperations, rotatorOperations } from '../../core/measure/operations.js';
import type { Rational } from '../../core/stream/rational.js';
import { count } from '../../core/values/kinds.js';
import { formatHertz } from '../../core/values/words.js';
import { groupDelay } from '../filters/taps.js';
import { bandsOf, CENTRES, cyclesOf, LOW_PASS, requireFewEnough } from './centres.js';
import { requireStage } from './stage.js';

export const bandpassPaths = defineBlock({
  type: 'bandpass_paths',
  summary: 'After a commutator: a band-pass filter for each frequency, split into paths at the low rate.',
  details:
    'It gives the samples of a decimating `bandpass`. Each channel has a path of complex taps for each port, and ' +
    'adds them. With `paths`, each has M paths of real taps instead, and a phase rotator on each path.',
  params: {
    frequency: CENTRES,
    taps: LOW_PASS,
    paths: count('M, if every frequency is a multiple of 1/M of the high rate.', { max: LIMITS.paths }).optional(),
  },
  inputs: { in: complexOrReal },
  outputs: { out: complex },
  plan({ frequency, taps, paths }, { in: input }, context) {
    const { step, offset } = requireStage(input, 'ports', context);
    const rate = input.rate.times(step);
    const cycles = cyclesOf(frequency, rate, context.from[0]);
    if (paths) requireOnGrid(frequency, rate.over(paths));
    const filter = { ...taps.at(rate), decimation: step, offset };
    const { length } = filter.taps;
    requireFewEnough('taps', length, cycles.length);
    requireFewEnough('paths', Math.max(step, paths ?? 0), cycles.length);
    const { width } = input.shape;
    const real = filterOperations(length, width);
    const out = input.delayedBy(groupDelay(filter.taps).over(step)).regrouped(bandsOf(input, cycles.length));
    return {
      outputs: { out: out.with({ type: 'complex' }) },
      operations: cycles.length * (real + (paths ? rotatorOperations(paths, 1, width) : real)),
      state: cycles.length * length * width,
      note: filter.note,
      filter,
      reads: taps.reads,
      create(workspace) {
        const filters = cycles.map((f) =>
          paths
            ? rotatedPaths({ taps: filter.taps, paths }, f, input.shape, workspace)
            : complexPaths(filter.taps, f, input.shape, workspace),
        );
        return new ParallelFilters(
          filters,
          { decimation: 1, offset: 0, spread: Math.max(step, paths ?? 0) },
          workspace,
        );
      },
    };
  },
});

function requireOnGrid(frequencies: readonly Rational[], spacing: Rational): void {
  const stray = frequencies.find((frequency) => !frequency.over(spacing).isInteger);
  if (!stray) return;
  throw new PhasebankError(`${formatHertz(stray)} is not a multiple of the spacing, ${formatHertz(spacing)}`, {
    parameter: 'frequency',
    hint: 'Leave out "paths" to use complex taps, which suit any frequency.',
  });
}
