import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { Delays, INTERPOLATOR_DELAY, INTERPOLATOR_TAPS, Rotations } from '../../core/dsp/impairments/offsets.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { filterOperations, mixerOperations } from '../../core/measure/operations.js';
import type { Chunk } from '../../core/stream/chunk.js';
import type { Rational } from '../../core/stream/rational.js';
import { angle, hertz } from '../../core/values/kinds.js';
import { formatCount } from '../../core/values/words.js';
import { oneForEach, requireInBand } from '../checks.js';
import { plainOr } from '../params.js';

const TIMING = 'How much later the signal comes: samples, whole or not, or a time such as 2 us. Negative is earlier.';

export const offset = defineBlock({
  type: 'offset',
  role: 'impairment',
  summary: 'Put a signal off in frequency, phase and timing; a list gives each channel its own.',
  details:
    'y[n] = x(n − timing)·exp(j(2π·frequency·n/fs + phase)), with as many samples out as in. These are faults for a ' +
    "receiver to find, so the stream's centre and delay do not show them. A fractional or negative timing makes " +
    'all of y later by a few whole samples, which the delay does show.',
  params: {
    frequency: hertz('How far up the signal moves.').orList(LIMITS.paths).default(0).live(),
    phase: angle('The angle that it is turned by.').orList(LIMITS.paths).default(0).live(),
    timing: plainOr('s', 'samples or seconds', TIMING, (given) => given)
      .orList(LIMITS.paths)
      .default(0),
  },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ frequency, phase, timing }, { in: input }, { from }) {
    const { channels, width } = input.shape;
    const frequencies = oneForEach('frequency', frequency, channels);
    for (const f of frequencies) requireInBand('frequency', f, input.rate, from[0]);
    const cycles = frequencies.map((f) => f.over(input.rate));
    const phases = oneForEach('phase', phase, channels);
    const moves = cycles.some((f) => !f.equals(0));
    const turns = moves || phases.some((value) => value !== 0);
    if (turns && input.type === 'real') {
      throw new PhasebankError('cannot turn a real signal', {
        parameter: moves ? 'frequency' : 'phase',
        hint: 'Put the offset where the signal is complex, or use "real_to_complex" first.',
      });
    }

    const timings = oneForEach('timing', timing, channels).map(({ value, unit }) => value.times(unit ? input.rate : 1));
    const { delays, latency, longest } = madeCausal(timings);
    const position = input.position() - latency;
    const interpolated = delays.filter((delay) => !delay.isInteger).length;
    return {
      outputs: { out: input.delayedBy(latency) },
      shifts: frequencies,
      operations:
        interpolated * filterOperations(INTERPOLATOR_TAPS, width) + (turns ? 2 * channels * mixerOperations(width) : 0),
      state: width * (channels * longest + interpolated * INTERPOLATOR_TAPS),
      create(workspace, _run, change) {
        const previous = change?.previous as { late?: Delays; turned?: Rotations } | undefined;
        const late = previous?.late ?? (longest > 0 ? new Delays({ delays }, input.shape, workspace) : undefined);
        const turned =
          turns || previous?.turned ? new Rotations({ cycles, phases, position }, input.shape, workspace) : undefined;
        if (change) turned?.mixer.continueFrom(change.sample, previous?.turned?.mixer);
        return {
          late,
          turned,
          process(x: Chunk) {
            const y = late?.process(x) ?? x;
            return turned?.process(y) ?? y;
          },
        };
      },
    };
  },
});

/** Adds to all timings the least whole latency at which no channel needs a sample that has yet to come. */
function madeCausal(timings: readonly Rational[]) {
  const lacking = (timing: Rational) => (timing.isInteger ? 0 : INTERPOLATOR_DELAY) - timing.floor();
  const latency = timings.reduce((most, timing) => Math.max(most, lacking(timing)), 0);
  const longest = latency + timings.reduce((most, timing) => Math.max(most, timing.ceil()), -latency);
  if (!(Math.max(latency, longest) * timings.length <= LIMITS.heldSamples)) {
    const message = `over all channels, the timing is past the limit of ${formatCount(LIMITS.heldSamples)} samples`;
    throw new PhasebankError(message, { parameter: 'timing' });
  }
  return { delays: timings.map((timing) => timing.plus(latency)), latency, longest };
}
