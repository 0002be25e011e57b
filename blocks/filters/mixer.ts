import { defineBlock } from '../../core/block/block.js';
import { complex, complexOrReal } from '../../core/block/ports.js';
import { Mixer } from '../../core/dsp/filters/mixer.js';
import { LIMITS } from '../../core/limits.js';
import { mixerCost } from '../../core/measure/hardware.js';
import { mixerOperations } from '../../core/measure/operations.js';
import type { Rational } from '../../core/stream/rational.js';
import { numberedChannels } from '../../core/stream/spec.js';
import { choice, hertz } from '../../core/values/kinds.js';
import { oneForEach, requireInBand } from '../checks.js';

export const TUNING = {
  frequency: hertz("The frequency, from the stream's centre.").orList(LIMITS.paths).live(),
  direction: choice('`down` in a receiver, `up` in a transmitter.', ['down', 'up']).default('down'),
};

export const mixer = defineBlock({
  type: 'mixer',
  role: 'mixer',
  summary: 'Move a frequency down to 0 Hz, or 0 Hz up to a frequency.',
  details:
    'y[n] = x[n]·exp(∓j2πfn/fs). On one stream, a list of frequencies makes a bundle, numbered from 0. ' +
    'On a bundle, the i-th frequency goes to the i-th channel, and a single value to them all.',
  params: TUNING,
  inputs: { in: complexOrReal },
  outputs: { out: complex },
  plan({ frequency, direction }, { in: input }, { from }) {
    const fansOut = input.channels.length === 1 && Array.isArray(frequency) && frequency.length > 1;
    const source = fansOut ? input.regrouped(numberedChannels(frequency.length, input.frequency)) : input;
    const frequencies = oneForEach('frequency', frequency, source.channels.length);
    for (const f of frequencies) requireInBand('frequency', f, input.rate, from[0]);

    // A baseband signal has no place in the spectrum until it is sent, so going up leaves its centre at 0 Hz.
    const retuned = (centre: Rational, f: Rational) =>
      direction === 'down' ? centre.plus(f) : centre.equals(0) ? centre : centre.minus(f);
    const channels = source.channels.map(({ index, frequency: centre }, c) => ({
      index,
      frequency: retuned(centre, frequencies[c]),
      ...(direction === 'down' && { tunedAt: input.delay }),
    }));
    const shifts = frequencies.map((f) => (direction === 'down' ? f.negated() : f));
    const cycles = shifts.map((f) => f.over(input.rate));
    const position = input.position();
    return {
      outputs: { out: source.with({ type: 'complex', channels }) },
      shifts,
      operations: channels.length * mixerOperations(input.shape.width),
      hardware: mixerCost(channels.length, input.shape.width),
      create(workspace, _run, change) {
        const mixer = new Mixer({ cycles, position }, input.shape, workspace);
        return change ? mixer.continueFrom(change.sample, change.previous as Mixer) : mixer;
      },
    };
  },
});
